// Numbers that are read as they stand, but may give a wrong answer.
import { expect, test } from 'vitest';
import { DATA_SETS } from '../../../web/import/examples/catalogue';
import { tailWarnings } from '../../../web/import/warning';
import { read, refusal, textFile } from './files';
import {
  csv,
  DAY,
  iso,
  lossesOf,
  makePrices,
  makeReturns,
  newestFirst,
  randomFrom,
  tradingDays,
} from './market';

const DAYS = tradingDays();
const DATES = DAYS.map(iso);
const [Ash, Elm] = [1, 2].map((seed) => makePrices(seed));
const [R1, R2, R3] = [4, 5, 6].map((seed) => makeReturns(seed));
const warningsOf = async (source, choices = {}) => (await read(source, choices)).warnings;
const beside = (prices: (number | string)[]) => csv({ Date: DATES, Ash, Elm: prices });

test.each([1.5, 2, 3, 4, 7, 20, 100, 1 / 2, 1 / 10])('a split of %d for one', async (ratio) => {
  const raw = Elm.map((price, at) => (at < 70 ? ratio * price : price));
  const expected = [{ kind: 'split', asset: 'Elm', date: DATES[70] }];
  expect(await warningsOf(newestFirst(beside(raw)))).toMatchObject(expected);
  const returns = [0, ...lossesOf(raw).map(([loss]) => -loss)];
  expect(await warningsOf(csv({ Date: DATES, R1, Elm: returns }))).toMatchObject(expected);
  expect(await warningsOf(beside(raw), { from: DATES[70] })).toEqual([]);
  expect(await warningsOf(csv({ Ash, Elm: raw }))).toMatchObject([{ kind: 'split', date: null }]);
});

test.each([
  ['at the end', 112, 120, DATES[113]],
  ['in the middle', 40, 60, DATES[41]],
  ['at the start', 0, 30, DATES[1]],
  ['throughout', 0, 120, null],
])('a price that is frozen %s', async (_, from, to, date) => {
  const frozen = Elm.map((price, at) => (at > from && at < to ? Elm[from] : price));
  expect(await warningsOf(beside(frozen))).toMatchObject([{ kind: 'frozen', asset: 'Elm', date }]);
  const returns = R2.map((value, at) => (at > from && at < to ? 0 : value));
  expect(await warningsOf(csv({ Date: DATES, R1, returns }))).toMatchObject([
    { kind: 'frozen', asset: 'returns' },
  ]);
});

test('prices that are carried forward, over a month or a weekend', async () => {
  const monthly = Elm.map((_, at) => Elm[at - (at % 21)]);
  expect(await warningsOf(beside(monthly))).toMatchObject([{ kind: 'frozen', asset: 'Elm' }]);
  const days = DAYS.map((_, at) => DAYS[0] + at * DAY);
  const filled = days.map((day) => Ash[DAYS.findLastIndex((it) => it <= day)]);
  expect(await warningsOf(csv({ Date: days.map(iso), filled }))).toMatchObject([
    { kind: 'frozen', date: '2021-03-06' },
  ]);
});

test('percentages among fractions, and fractions among percentages', async () => {
  const percent = (returns: number[]) => returns.map((value) => 100 * value);
  for (const columns of [
    { R1, odd: percent(R2), R3 },
    { R1: percent(R1), odd: R2, R3: percent(R3) },
    { R1, odd: percent(makeReturns(9, 120, 0.003)) },
  ]) {
    for (const choices of [{}, { kind: 'losses' }, { percent: true }]) {
      expect(await warningsOf(csv(columns), choices)).toMatchObject([
        { kind: 'units', asset: 'odd' },
      ]);
    }
  }
});

test('cumulative returns, alone or among others, in any unit', async () => {
  for (let seed = 1; seed <= 20; seed++) {
    const prices = makePrices(seed, 121);
    for (const unit of [1, 100]) {
      const grown = prices
        .slice(seed % 2)
        .slice(0, 120)
        .map((price) => unit * (price / prices[0] - 1));
      for (const columns of [{ grown }, { R1: R1.map((value) => unit * value), grown }]) {
        const said = await warningsOf(csv({ Date: DATES, ...columns })).then(
          (warnings) => warnings.map(({ kind }) => kind).join(),
          (error) => error.message,
        );
        expect(said).toMatch(/cumulative/);
      }
    }
  }
});

test('a coarser file, and a change of frequency within one', async () => {
  const weekly = (values) => values.filter((_, at) => at % 5 === 0);
  for (const [daily, other] of [
    [Ash, Elm],
    [R1, R2],
  ]) {
    const files = [
      csv({ Date: DATES, daily }),
      csv({ Date: weekly(DATES), coarse: weekly(other) }),
    ];
    expect(await warningsOf(files.map((text, at) => textFile(text, `${at}.csv`)))).toMatchObject([
      { kind: 'frequency', asset: 'coarse' },
    ]);
  }
  for (const months of [20, 100]) {
    const dates = [
      ...DAYS.slice(0, months).map((_, at) => Date.UTC(2021, 2 + at - months)),
      ...DAYS,
    ];
    expect(await warningsOf(csv({ Date: dates.slice(0, 120).map(iso), Ash }))).toMatchObject([
      { kind: 'frequency' },
    ]);
  }
});

test('a long gap, in all assets or in one', async () => {
  const later = DAYS.map((day, at) => iso(at < 60 ? day : day + 28 * DAY));
  expect(await warningsOf(csv({ Date: later, Ash, Elm }))).toMatchObject([
    { kind: 'gap', asset: null, date: later[60] },
  ]);
  const halted = Elm.map((price, at) => (at >= 30 && at < 60 ? '' : price));
  expect(await warningsOf(beside(halted))).toMatchObject([
    { kind: 'gap', asset: 'Elm', date: DATES[60] },
  ]);
});

test('a tail of fewer than five scenarios', () => {
  expect(tailWarnings(5)).toMatchObject([
    { kind: 'thin-tail', message: expect.stringMatching(/^Only 4 scenarios/) },
  ]);
  expect(tailWarnings(6)).toEqual([]);
});

test('a price of zero at the start may be a cumulative return', async () => {
  const grown = Ash.map((_, at) => at / 50);
  expect((await refusal(csv({ Date: DATES, grown }))).message).toContain('cumulative');
});

test('ordinary markets raise no alarm', async () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = randomFrom(seed);
    const length = 30 + Math.floor(300 * random());
    const open = tradingDays(length + 40).filter(
      (_, at) => random() > 0.03 && (at < 20 || at > 26),
    );
    const calendars = [
      open,
      open.map((_, at) => DAYS[0] + 7 * at * DAY),
      open.map((_, at) => Date.UTC(1990, at, 0)),
    ];
    const dates = calendars[seed % 3].slice(0, length).map(iso);
    const deviation = [0.02, 0.04, 0.07][seed % 3];
    const prices = {
      stock: makePrices(seed, length, deviation).map((price) => price + 1),
      bond: makePrices(seed + 100, length, deviation / 10),
      penny: makePrices(seed + 200, length, deviation / 2).map((price) =>
        (0.3 + price / 200).toFixed(2),
      ),
      yen: makePrices(seed + 300, length, deviation).map((price) => 50 + Math.round(30 * price)),
    };
    const imported = await read(csv({ Date: dates, ...prices }));
    expect([imported.scenarios.names.length, imported.warnings]).toEqual([4, []]);
    for (const unit of [1, 100]) {
      const returns = (offset, size) =>
        makeReturns(seed + offset, length, size).map((it) => unit * it);
      const bills = prices.bond.map((price) => (unit * price) / 1e5);
      const text = csv({
        Date: dates,
        stock: returns(0, deviation),
        bond: returns(100, deviation / 8),
        bills,
      });
      expect(await warningsOf(text)).toEqual([]);
    }
  }
});

test('nor do the shipped examples', async () => {
  for (const { load, choices } of DATA_SETS)
    expect(await warningsOf(await load(), choices)).toEqual([]);
});
