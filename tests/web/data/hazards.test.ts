// Files that are easy to misread: each is read to the right numbers, or is asked about.
import { describe, expect, test } from 'vitest';
import type { ImportChoices } from '../../../web/import/choices';
import { encode, expectLosses, read, refusal, textFile, workbook } from './files';
import {
  csv,
  DAY,
  iso,
  lossesOf,
  makeCandles,
  makePrices,
  makeReturns,
  newestFirst,
  randomFrom,
  rowsOf,
  tradingDays,
  utc,
} from './market';

const HOUR = DAY / 24;
const DAYS = tradingDays();
const DATES = DAYS.map(iso);
const [Ash, Elm, Oak] = [1, 2, 3].map((seed) => makePrices(seed));
const [R1, R2] = [4, 5].map((seed) => makeReturns(seed));
const bars = makeCandles(Ash);
const negated = (...returns: number[][]) =>
  returns[0].map((_, row) => returns.map((it) => -it[row]));

async function expectQuiet(source, losses: number[][], choices: ImportChoices = {}) {
  const imported = await read(source, choices);
  expectLosses(imported, losses);
  expect(imported.warnings).toEqual([]);
  return imported;
}

describe('dates', () => {
  const digits = (pattern: string) => (day: number) => {
    const [year, month, date] = iso(day).split('-');
    const parts = { Y: year, y: year.slice(2), m: month, d: date, B: +year + 543, R: +year - 1911 };
    return pattern.replace(/[YymdBR]/g, (part) => parts[part]);
  };
  const local = (locale: string, options: Intl.DateTimeFormatOptions) => {
    const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' });
    return (day: number) => format.format(day);
  };
  const expectDays = async (heading: string, spell, days = DAYS) => {
    const text = newestFirst(csv({ [heading]: days.map((day) => `"${spell(day)}"`), Ash }));
    expect((await expectQuiet(text, lossesOf(Ash))).labels).toEqual(days.slice(1).map(iso));
  };

  test.each([
    'ymd',
    'dmy',
    'mdy',
    'dmY',
    'mdY',
    'Ymd1600',
    'Ymd093000',
    'R/m/d',
    'R.m.d',
    'R-m-d',
    'Rmd',
    'R年m月d日',
    '民國R年m月d日',
    'B-m-d',
    'd/m/B',
    'Bmd',
  ])('in the pattern %s are read under any heading', async (pattern) => {
    for (const heading of ['Date', 'Quand']) await expectDays(heading, digits(pattern));
  });

  test('keep their zeros, leap days and the turn of a Minguo century', async () => {
    await expectDays('Date', digits('ymd'), tradingDays(120, Date.UTC(2005, 0, 3)));
    await expectDays('Date', digits('ymd'), tradingDays(120, Date.UTC(1999, 10, 1)));
    await expectDays('Date', digits('B-m-d'), tradingDays(120, Date.UTC(2024, 0, 2)));
    for (const pattern of ['R/m/d', 'Rmd'])
      await expectDays('Date', digits(pattern), tradingDays(120, Date.UTC(2010, 10, 1)));
  });

  const WEEKS = DAYS.map((_, at) => DAYS[0] + 7 * at * DAY);
  test.each(
    'fr-CA es-MX pt-PT de-CH it nl sv fi pl cs ru uk tr ro hu el id ms th ca he lt'.split(' '),
  )('have months in the words of %s', async (locale) => {
    for (const month of ['short', 'long'] as const) {
      const name = local(locale, { month });
      if (/\d/.test(name(0))) continue;
      await expectDays('x', (day) => `${digits('d')(day)} ${name(day)} ${digits('Y')(day)}`, WEEKS);
    }
  });

  test('have months that are cut short anywhere', async () => {
    const name = local('de', { month: 'long' });
    await expectDays(
      'Datum',
      (day) => `${digits('d')(day)}-${name(day).slice(0, 4)}-${digits('y')(day)}`,
      WEEKS,
    );
    await expectDays('x', local('th', { dateStyle: 'long' }), WEEKS);
  });

  test('are put together from columns under any headings', async () => {
    const [yy, mm, dd] = ['Y', 'm', 'd'].map((part) => DAYS.map(digits(part)));
    await expectQuiet(newestFirst(csv({ dd, mm, yy, Ash })), lossesOf(Ash));
  });

  test.each([
    ['Kdy', local('vi', { dateStyle: 'long' })],
    ['Kdy', local('ar-EG', { dateStyle: 'short' })],
    ['Kdy', digits('d_m_y')],
    ['Date', digits('d.m')],
    ['Date', digits('d/m')],
  ])('that cannot be read leave the order of prices to the user: %#', async (heading, spell) => {
    const dates = DAYS.map((day) => `"${spell(day)}"`);
    for (const columns of [
      { [heading]: dates, Ash },
      { Name: Ash.map(() => 'Ash'), [heading]: dates, Ash },
    ]) {
      if (columns.Name && !Number.isNaN(Number(spell(0)))) continue;
      const text = newestFirst(csv(columns));
      expect((await refusal(text)).choice).toBe('newestFirst');
      await expectQuiet(text, lossesOf(Ash), { newestFirst: true });
    }
    await expectQuiet(csv({ [heading]: dates, Ash }), lossesOf(Ash), { rowLabels: true });
    await expectQuiet(csv({ [heading]: dates, R1 }), negated(R1));
  });

  test('in digits may follow a name, and years may have decimals', async () => {
    const years = DAYS.map((day) => (1970 + day / DAY / 365.25).toFixed(4));
    for (const columns of [
      { Tk: DAYS.map(() => 'X'), Dt: DAYS.map(digits('ymd')) },
      { t: years },
      { Date: DATES, years },
    ]) {
      await expectQuiet(newestFirst(csv({ ...columns, Ash })), lossesOf(Ash));
    }
  });

  test('of settlement or download date no row, but those of a table alongside do', async () => {
    const later = tradingDays(122).slice(2).map(iso);
    const fixed = DAYS.map(() => '2022-01-05');
    for (const columns of [
      { Date: DATES, Ash, Settles: later, Elm },
      { Date: DATES, Ash, fixed, Elm },
      { fixed, Date: DATES, Ash, Elm },
    ]) {
      await expectQuiet(csv(columns), lossesOf(Ash, Elm));
    }
    await expectQuiet(
      csv({ Date: DATES, Ash, 'Date.1': later, Elm }),
      lossesOf(Ash.slice(2), Elm.slice(0, -2)),
    );
  });

  test('are not needed where the labels count up', async () => {
    await expectQuiet(csv({ Day: Ash.map((_, at) => `Day ${at}`), Ash }), lossesOf(Ash));
  });
});

describe('no asset is made of', () => {
  const random = randomFrom(7);
  const counts = DAYS.map(() => 300 + Math.floor(900 * random()));
  const each = (part: (date: Date, at: number) => number) =>
    DAYS.map((day, at) => part(new Date(day), at));
  test.each([
    ['wd', each((date) => date.getUTCDay())],
    ['wd', each((date) => date.getUTCDay() - 1)],
    ['yy', each((date) => date.getUTCFullYear())],
    ['mm', each((date) => date.getUTCMonth())],
    ['dd', each((date) => date.getUTCDate())],
    ['qq', each((date) => 1 + Math.floor(date.getUTCMonth() / 3))],
    ['wk', each((_, at) => 9 + Math.floor(at / 5))],
    ['ym', each((date) => 202101 + date.getUTCMonth())],
    ['serial', each((date) => date.getTime() / DAY + 25569)],
    ['settles', each((date) => Number(iso(date.getTime() + 2 * DAY).replaceAll('-', '')))],
    ['gvkey', each(() => 12141)],
    ['Obchody', counts],
    ['Shares in issue', each((_, at) => 5e6 + 1e3 * Math.floor(at / 50))],
    ['NumTrades', each((_, at) => 900 + (at % 7))],
  ])('%s, unless it is chosen: %#', async (name, column) => {
    const text = csv({ Date: DATES, Ash, [name]: column, Elm });
    expect((await expectQuiet(text, lossesOf(Ash, Elm))).notes.join()).toContain(name);
    await expectQuiet(csv({ Date: DATES, [name]: column, R1, R2 }), negated(R1, R2));
    expect((await read(text, { assets: [name], kind: 'losses' })).scenarios.values[0]).toBe(
      column[0],
    );
  });

  test('an open under an unknown heading, in any place and either direction', async () => {
    const { open: o, high: h, low: l, close: c } = bars;
    for (const columns of [
      { c, h, l, o },
      { o, c, h, l },
      { c, o, h, l },
      { h, l, c, o },
      { o, c },
      { c, o },
      { c, h, l },
      { counts, o, h, l, c },
      { c, counts, o, trades: counts, h, l },
    ]) {
      const text = csv({ Date: DATES, ...columns });
      for (const ordered of [text, newestFirst(text)]) await expectQuiet(ordered, lossesOf(Ash));
    }
    expect((await refusal(csv({ c, h, l, o }))).choice).toBe('priceColumn');
  });

  test('but prices in whole numbers, and two classes of one share, are assets', async () => {
    const yen = Elm.map((price) => Math.round(40 * price));
    const twin = Ash.map((price, at) => price * (1 + R1[at] / 10));
    await expectQuiet(csv({ Date: DATES, Ash, yen, twin }), lossesOf(Ash, yen, twin));
    const coin = makePrices(8, 120, 0.18).map((price) => Math.round(1e4 * price));
    expectLosses(await read(csv({ Date: DATES, Ash, coin })), lossesOf(Ash, coin));
  });
});

describe('a return beside a raw price', () => {
  const returns = [0.002, ...lossesOf(Ash).map(([loss]) => -loss)];
  const raw = Ash.map((price, at) => (at < 50 ? 3 * price : price));
  test.each([
    { Close: raw, Return: returns },
    {
      Open: raw,
      High: raw,
      Low: raw,
      Close: raw,
      'Daily return (%)': returns.map((it) => 100 * it),
    },
    {
      PRC: raw.map((price, at) => (at % 9 ? price : -price)),
      RETX: returns.map(() => 0),
      RET: returns,
    },
    { Ash_price: raw, Ash_ret: returns },
    { Kurs: raw, Rendite: returns },
  ])('is the truth: %#', async (columns) => {
    const text = newestFirst(csv({ Date: DATES, ...columns }));
    expect((await expectQuiet(text, negated(returns))).fraction).toBe(true);
    const joined = [textFile(text), textFile(csv({ Date: DATES, Elm }), 'b.csv')];
    await expectQuiet(joined, lossesOf(Ash, Elm));
  });

  test('gives way to a choice, and is asked about if it is something else', async () => {
    const text = csv({ Date: DATES, Close: raw, Return: returns });
    expectLosses(await read(text, { kind: 'prices' }), lossesOf(raw));
    expectLosses(await read(text, { priceColumn: 'Close' }), lossesOf(raw));
    expect((await refusal(csv({ Date: DATES, Close: Ash, Return: R2 }))).choice).toBe(
      'priceColumn',
    );
  });
});

describe('the kind of numbers', () => {
  const small = Ash.map((price) => price / 2e4);
  test('is asked for where they are small and steady, unless a heading tells', async () => {
    for (const columns of [
      { Bills: small },
      { Bills: R1.map((value) => 0.4 + 2 * value) },
      { 'Bill yield': Ash.map((price) => price / 20) },
    ]) {
      expect((await refusal(csv({ Date: DATES, ...columns }))).choice).toBe('kind');
    }
    await expectQuiet(csv({ Date: DATES, Bills: small }), negated(small), { kind: 'returns' });
    await expectQuiet(csv({ Date: DATES, 'Bill return': small }), negated(small));
    await expectQuiet(csv({ Date: DATES, Close: small }), lossesOf(small));
    await expectQuiet(csv({ Date: DATES, 'Total return': Ash }), lossesOf(Ash));
  });

  test.each([
    ',A,B\nA,0.04,0.01\nB,0.01,0.09',
    '1,0.5,0.2\n0.5,1,-0.1\n0.2,-0.1,1',
    ',A,B,C\nA,1,,\nB,0.5,1,\nC,0.2,0.3,1',
    ',Mean,A,B,C\nA,0.1,0.04,0.01,0\nB,0.2,0.01,0.09,0\nC,0.1,0,0,0.02',
  ])('is never a covariance matrix: %j', async (text) => {
    expect((await refusal(text)).message).toContain('covariance');
    expect((await read(text, { kind: 'losses' })).warnings[0].kind).toBe('matrix');
  });
});

describe('a ticker may be spelt like a field', () => {
  const fields = { Close: bars.close, High: bars.high, Low: bars.low, Open: bars.open };
  test.each(['LOW', 'OPEN', 'VOL', 'NAV'])('%s', async (ticker) => {
    const [names, ...rows] = csv({ Price: DATES, ...fields }).split('\n');
    const tickers = `Ticker${`,${ticker}`.repeat(4)}`;
    const joined = (name) =>
      csv({
        Date: DATES,
        ...Object.fromEntries(Object.entries(fields).map(([field, it]) => [name(field), it])),
      });
    for (const text of [
      [names, tickers, ...rows].join('\n'),
      [tickers, names, ...rows].join('\n'),
      joined((field) => `${field}_${ticker}`),
      joined((field) => `${ticker}.${field}`),
    ]) {
      expect((await expectQuiet(text, lossesOf(Ash))).scenarios.names).toEqual([ticker]);
    }
  });

  test('among other tickers', async () => {
    await expectQuiet(csv({ Date: DATES, LOW: Ash, NAV: Elm, HD: Oak }), lossesOf(Ash, Elm, Oak));
    await expectQuiet(csv({ Date: DATES, LOW: Ash, OPEN: Elm }), lossesOf(Ash, Elm));
  });
});

describe('a long table', () => {
  const long = (header: string, cells: (j: number, at: number) => unknown[]) =>
    [header, ...DATES.flatMap((_, at) => [0, 1].map((j) => cells(j, at)))].join('\n');
  test.each([
    ['gvkey', ['001690', '012141']],
    ['id', [1, 2]],
    ['证券代码', [600519, 600000]],
  ])('is keyed by the numbers under %s', async (heading, codes) => {
    for (const day of [iso, (time) => iso(time).replaceAll('-', '')]) {
      const text = long(`${heading},date,x`, (j, at) => [
        codes[j],
        day(DAYS[at]),
        [Ash, Elm][j][at],
      ]);
      expect((await expectQuiet(text, lossesOf(Ash, Elm))).scenarios.names).toEqual(
        codes.map(String),
      );
    }
  });

  test.each(['B', '.C', 'NM', 'x', -66, -99])('has %s for a missing return', async (code) => {
    const text = long('date,ticker,ret', (j, at) => [
      DATES[at],
      'AB'[j],
      at + j ? [R1, R2][j][at] : code,
    ]);
    expect((await expectQuiet(text, negated(R1, R2).slice(1))).notes.join()).toContain('missing');
  });

  test('has its markets hours apart', async () => {
    const text = long('when,who,x', (j, at) => [
      utc(DAYS[at] + [-9, 5][j] * HOUR),
      'AB'[j],
      [Ash, Elm][j][at],
    ]);
    await expectQuiet(text.replace('who', 'ticker'), lossesOf(Ash, Elm));
  });

  test('is not made of the hours of a day', async () => {
    const text = long('date,hour,x', (j, at) => [DATES[at], j + 1, [Ash, Elm][j][at]]);
    expect((await refusal(text)).choice).toBe('repeatedDates');
  });
});

test('a default of -99 percent is no code for a missing number', async () => {
  const bond = R1.map((value, at) => (at === 7 ? -99 : 0.4 + 30 * value));
  expectLosses(await read(csv({ bond })), negated(bond));
});

describe('a day is the market’s own', () => {
  const other = (days = DAYS) => textFile(csv({ Date: days.map(iso), Elm }), 'b.csv');
  const stamped = (times: (string | number)[], prices = Ash) =>
    textFile(csv({ Date: times, Ash: prices }));

  test.each<[string, (at: number) => number]>([
    ['midnight in Paris', (at) => (at < 20 ? -1 : -2)],
    ['midnight in London', (at) => (at < 100 ? 0 : -1)],
    ['midnight in Mumbai', () => -5.5],
    ['midnight in Tokyo', () => -9],
    ['midnight in Auckland', (at) => (at < 25 ? -13 : -12)],
    ['midnight in New York', () => 5],
    ['the close in New York', (at) => (at < 10 ? 21 : 20)],
    ['the close in London', () => 16.5],
  ])('at %s, in UTC', async (_, hours) => {
    const times = DAYS.map((day, at) => day + hours(at) * HOUR);
    for (const spell of [utc, (time) => time / 1e3]) {
      const { labels } = await expectQuiet(
        [stamped(times.map(spell)), other()],
        lossesOf(Ash, Elm),
      );
      expect(labels).toEqual(DATES.slice(1));
    }
  });

  test('on rows of their own in one file', async () => {
    const rows = DAYS.flatMap((day, at) => [
      `${utc(day - 9 * HOUR)},${Ash[at]},`,
      `${utc(day + 5 * HOUR)},,${Elm[at]}`,
    ]);
    await expectQuiet(['Date,Ash,Elm', ...rows].join('\n'), lossesOf(Ash, Elm));
  });

  test('with a live quote at the end, which counts', async () => {
    const live = Ash.with(119, Ash[119] + 1);
    for (const start of [0, -9 * HOUR]) {
      const times = [...DAYS.map((day) => day + start), DAYS[119] + start + 14.37 * HOUR];
      const files = [stamped(times.map(utc), [...Ash, live[119]]), other()];
      await expectQuiet(files, lossesOf(live, Elm));
      await expectQuiet(files, lossesOf(Ash, Elm), { repeatedDates: 'first' });
    }
  });

  test('is asked for where no weekend shows it', async () => {
    const days = DAYS.map((_, at) => Date.UTC(2010, at));
    const files = [stamped(days.map((day) => utc(day - HOUR))), other(days)];
    expect((await refusal(files)).choice).toBe('localMidnights');
    await expectQuiet(files, lossesOf(Ash, Elm), { localMidnights: true });
    await expectQuiet(files[0], lossesOf(Ash));
  });

  test('but hourly prices stay hourly', async () => {
    const times = DAYS.map((_, at) => DAYS[Math.floor(at / 6)] + (10 + (at % 6)) * HOUR);
    await expectQuiet(stamped(times.map(utc)), lossesOf(Ash));
  });
});

describe('a workbook', () => {
  const rows = rowsOf({ Date: DATES, Ash, Elm });
  const editing =
    (...edits: [string, string | RegExp, string][]) =>
    (parts) => {
      for (const [part, old, fresh] of edits)
        parts[`xl/${part}.xml`] = parts[`xl/${part}.xml`].replace(old, fresh);
    };
  const formulas = (stored: string) =>
    editing(['s1', /(?<=<c r="C\d\d?\d?">)<v>.*?<\/v>/g, `<f>Z1</f>${stored}`]);

  test.each(['', '<v/>', '<v>0</v>'])('asks about formulas that store %j', async (stored) => {
    const book = workbook({ S: rows }, 'a.xlsx', formulas(stored));
    expect((await refusal(book)).message).toMatch(/120 formulas.*row 2, column C/);
    await expectQuiet(book, lossesOf(Ash), { skipFormulas: true });
    await expectQuiet(book, lossesOf(Ash), { assets: ['Ash'] });
  });

  test('names formulas as the cause of having no numbers', async () => {
    const book = workbook(
      { S: rowsOf({ Date: DATES, Gap: DATES.map(() => ''), Elm }) },
      'a.xlsx',
      formulas(''),
    );
    expect((await refusal(book)).message).toContain('never calculated');
  });

  test('reads formulas that were calculated, zeros among them', async () => {
    const returns = R1.with(3, 0);
    const book = workbook(
      { S: rowsOf({ Date: DATES, R1: returns }) },
      'a.xlsx',
      editing(
        ['s1', /<v>/g, '<f>Z1</f><v>'],
        ['workbook', '</sheets>', '</sheets><calcPr fullCalcOnLoad="1"/>'],
      ),
    );
    await expectQuiet(book, negated(returns));
  });

  test.each(['hidden', 'veryHidden'])(
    'passes over a %s sheet, which keeps its number',
    async (state) => {
      const book = workbook(
        { Old: rowsOf({ Date: DATES, Oak }), New: rows },
        'a.xlsx',
        editing(['workbook', 'name="Old"', `name="Old" state="${state}"`]),
      );
      await expectQuiet(book, lossesOf(Ash, Elm));
      await expectQuiet(book, lossesOf(Ash, Elm), { table: '2' });
      const chosen = await read(book, { table: '1' });
      expectLosses(chosen, lossesOf(Oak));
      expect(chosen.warnings).toMatchObject([{ kind: 'hidden' }]);
    },
  );

  test('warns of hidden rows and columns that it reads, whichever way it runs', async () => {
    const column = editing([
      's1',
      '<sheetData>',
      '<cols><col min="3" max="3" hidden="1"/></cols><sheetData>',
    ]);
    const row = editing(['s1', '<row r="3"', '<row hidden="true" r="3"']);
    const across = rows[0].map((_, at) => rows.map((cells) => cells[at]));
    for (const [sheet, edit, asset] of [
      [rows, column, 'Elm'],
      [rows, row, null],
      [across, row, 'Elm'],
      [across, column, null],
    ]) {
      const imported = await read(workbook({ S: sheet }, 'a.xlsx', edit));
      expectLosses(imported, lossesOf(Ash, Elm));
      expect(imported.warnings).toMatchObject([{ kind: 'hidden', asset }]);
    }
    await expectQuiet(workbook({ S: rows }, 'a.xlsx', column), lossesOf(Ash), { assets: ['Ash'] });
  });
});

test.each([
  ['gbk', '日期', '青松银行', '白杨电力'],
  ['gbk', 'Date', '中国银行', '长江电力'],
  ['big5', '日期', '青松電子', '白楊銀行'],
  ['big5', 'Date', '台灣電力', '鴻運'],
  ['euc-kr', '날짜', '소나무전자', '한강은행'],
  ['euc-kr', 'Date', '대한전자', '한국은행'],
  ['shift_jis', 'Date', '青松電機', 'さくら銀行'],
  ['euc-jp', '日付', '青松電機', 'さくら銀行'],
  ['windows-1251', 'Date', 'Береза', 'Сосна'],
  ['windows-1252', 'Date', 'Société Érable', 'Chêne'],
  ['windows-1252', 'Date', 'Föhre', 'Peña'],
  ['windows-1250', 'Data', 'Świerk Łódź', 'Dąb Śląski'],
  ['windows-874', 'วันที่', 'ธนาคารไทย', 'การไฟฟ้า'],
])('names in %s are read: %s, %s', async (encoding, date, first, second) => {
  const bytes = encode(csv({ [date]: DATES, [first]: Ash, [second]: Elm }), encoding);
  expect((await read({ name: 'a.csv', bytes })).scenarios.names).toEqual([first, second]);
});

test('a ticker whose download failed is named', async () => {
  const none = Ash.map(() => '');
  const text = csv({
    Date: DATES,
    'A.Open': bars.open,
    'A.Close': Ash,
    'GONE.Open': none,
    'GONE.Close': none,
  });
  expect((await expectQuiet(text, lossesOf(Ash))).notes.join()).toContain('"GONE" has no numbers');
});
