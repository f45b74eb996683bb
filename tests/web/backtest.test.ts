import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range, sum } from 'd3-array';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { backtest, solve } from '../../web/api/index';
import { buildProblem } from '../../web/problem/mandate/build-problem';
import { DEFAULT_MANDATE, DEFAULT_RISK } from '../../web/problem/settings';
import { createNodeSolver } from '../../web/runtime/node';
import { backtestsCsv } from '../../web/storage/export/tables';
import { questionFor, runBacktest, STRATEGIES, whyNoBacktest } from '../../web/studies/backtest';
import { tailbound } from './command';
import { dot, historyOf, tableOf } from './histories';
import { dateOf, makePrices, priceTable } from './prices';
import { useScratchFolder } from './scratch-folder';

const folder = useScratchFolder();
const solver = createNodeSolver({ workers: 1 });
afterAll(() => solver.close());

const near = (value) => expect.closeTo(value, 10);
const ROWS = historyOf(3, 130);
const WALK = { beta: 0.9, window: 60, step: 30 };

/** One asset with a level of 0.01, which the listed periods breach. */
function breachedAt(periods: number[], count: number, beta: number) {
  const rows = [[0.01], ...range(count).map((t) => [periods.includes(t) ? 0.02 : 0.01])];
  return backtest(tableOf(rows), { beta, window: 1, step: count });
}

describe('the tests of a backtest', () => {
  test('no breach in 250 periods at 99% gives Kupiec 5.025, and a tie is no breach', async () => {
    expect(await breachedAt([], 250, 0.99)).toMatchObject({
      breaches: 0,
      kupiec: { statistic: expect.closeTo(5.025, 3), pValue: expect.closeTo(0.02498, 5) },
      christoffersen: { statistic: 0, pValue: 1 },
      turnover: 0,
    });
  });

  test.each([
    [4, 'green'],
    [5, 'yellow'],
    [9, 'yellow'],
    [10, 'red'],
    [250, 'red'],
  ])('%i breaches in 250 at 99%% are %s, as in the Basel table', async (breaches, zone) => {
    expect((await breachedAt(range(breaches), 250, 0.99)).zone).toBe(zone);
  });

  test('a run of breaches fails the test of independence, at the right rate', async () => {
    // After no breach come 34 more and 1 breach; after a breach come 3 more and 1 of none.
    const free = 34 * Math.log(34 / 35) + Math.log(1 / 35) + 3 * Math.log(3 / 4) + Math.log(1 / 4);
    const bound = 35 * Math.log(35 / 39) + 4 * Math.log(4 / 39);
    const { kupiec, christoffersen } = await breachedAt([10, 11, 12, 13], 40, 0.9);
    expect(kupiec.statistic).toBeCloseTo(0, 10);
    expect(christoffersen.statistic).toBeCloseTo(2 * (free - bound), 10);
    expect(christoffersen.pValue).toBeLessThan(0.001);
  });
});

describe('a backtest', () => {
  test('fits each window as a solve of it alone would, with its own means', async () => {
    const goal = { kind: 'best-return', varLimit: 0.02 };
    const mandate = { goal, maxWeight: 0.7, assets: [{ name: 'S1', expectedReturn: 0 }] };
    const record = await backtest(tableOf(ROWS), { ...WALK, ...mandate });
    expect(record.fits.map((fit) => fit.from)).toEqual([61, 91, 121]);
    for (const [index, fit] of record.fits.entries()) {
      const window = ROWS.slice(30 * index, 30 * index + 60);
      const { weights } = await solve(tableOf(window), { beta: 0.9, ...mandate });
      expect(fit.weights).toEqual(weights.map((it) => expect.closeTo(it, 4)));
    }
  });

  test('follows a holder who trades back to the weights each period', async () => {
    const record = await backtest(tableOf(ROWS), { ...WALK, cost: 0.002 });
    let held: number[] = [];
    let [value, peak, fall, costs] = [1, 1, 0, 0];
    const losses = ROWS.slice(60).map((row, t) => {
      const { weights } = record.fits[Math.floor(t / 30)];
      const paid = 0.002 * sum(held, (amount, j) => Math.abs(value * weights[j] - amount));
      held = weights.map((weight, j) => (value - paid) * weight * (1 - row[j]));
      [value, costs] = [sum(held), costs + paid];
      peak = Math.max(peak, value);
      fall = Math.max(fall, 1 - value / peak);
      return dot(row, weights);
    });
    const worst = losses.toSorted((a, b) => b - a);
    const moved = (a, b) => sum(a.weights, (it, j) => Math.abs(it - b.weights[j])) / 2;
    const [a, b, c] = record.fits;
    expect(record).toMatchObject({
      periods: 70,
      breaches: losses.filter((loss, t) => loss > record.fits[Math.floor(t / 30)].level).length,
      realisedVar: near(worst[7]),
      realisedCvar: near(sum(worst.slice(0, 7)) / 7),
      meanReturn: near(-sum(losses) / 70),
      turnover: near((moved(a, b) + moved(b, c)) / 2),
      growth: near(value),
      maxDrawdown: near(fall),
      costs: near(costs),
    });
  });

  test('ends in ruin at a loss of everything', async () => {
    const table = { ...tableOf([[0], [0.5], [1.5], [-1]]), fraction: true };
    const record = await backtest(table, { window: 1, step: 3, cost: 0.01 });
    expect(record).toMatchObject({ growth: 0, maxDrawdown: 1, costs: 0 });
  });

  test('has no fit that a later scenario changes', async () => {
    const settings = { ...WALK, window: 50, step: 20, alpha: 'auto', minReturn: -0.002 };
    const rows = historyOf(6, 110);
    const { fits } = await backtest(tableOf(rows), settings);
    const row = fc.array(fc.double({ min: -0.5, max: 0.5, noNaN: true }), {
      minLength: 6,
      maxLength: 6,
    });
    const property = fc.asyncProperty(
      fc.integer({ min: 50, max: 109 }),
      row,
      async (at, changed) => {
        const again = await backtest(tableOf(rows.with(at, changed)), settings);
        const earlier = (all) => all.filter((fit) => fit.from - 1 <= at);
        expect(earlier(again.fits)).toEqual(earlier(fits));
      },
    );
    // The first scenario after a window is the likeliest to leak into it.
    await fc.assert(property, { seed: 1, numRuns: 6, examples: [[70, Array(6).fill(0.4)]] });
  });

  test('keeps the fit before an infeasible one, and lists it', async () => {
    const rows = ROWS.map((row, t) => (t >= 60 && t < 90 ? row.map((loss) => loss + 0.05) : row));
    const { fits, notes } = await backtest(tableOf(rows), {
      ...WALK,
      window: 30,
      minReturn: -0.01,
    });
    expect(fits.map((fit) => fit.status)).toEqual(['optimal', 'optimal', 'infeasible', 'optimal']);
    expect(fits[2]).toEqual({ ...fits[1], from: 91, status: 'infeasible' });
    expect(notes).toContainEqual(
      expect.stringMatching(/1 of the 4 fits \(tested from scenario 91\)/),
    );
  });

  test('keeps what is finished when it is stopped', async () => {
    const settings = { ...WALK, step: 2, alpha: 'auto' };
    const stop = new AbortController();
    const onProgress = ({ finished }) => finished === 2 && stop.abort();
    const stopped = await backtest(tableOf(ROWS), settings, { signal: stop.signal, onProgress });
    expect(stopped.notes).toContainEqual(expect.stringMatching(/Stopped after \d+ of 35 fits/));
    const shorter = await backtest(tableOf(ROWS.slice(0, 60 + stopped.periods)), settings);
    expect({ ...stopped, notes: [] }).toEqual({ ...shorter, notes: [] });
    await expect(backtest(tableOf(ROWS), settings, stop)).rejects.toMatchObject({
      name: 'AbortError',
    });
  });

  test('warns of rows that a bootstrap may have drawn', async () => {
    const drawn = await solver.call('bootstrap', tableOf(ROWS), { seed: 1, count: 130 });
    expect((await backtest(drawn, WALK)).warnings).toMatchObject([{ kind: 'copies' }]);
    expect((await backtest(tableOf(ROWS), WALK)).warnings).toEqual([]);
  });

  test.each([
    [{}, { window: 130 }, /leaves none of the 130/],
    [{}, { step: 0.5 }, /step is 0.5; it must be a whole number/],
    [{}, { cost: 1 }, /cost is 1/],
    [{}, { minReturn: 1 }, /first fit, on scenarios 1 to 60/],
    [{}, { window: 15, alpha: 'auto' }, /scenarios 1 to 15: .*takes 20, and there are 15/],
    [{}, { method: 'equal-weight', alpha: 'auto' }, /ignores α/],
    [{ fraction: false }, { cost: 0.001 }, /needs losses that are fractions/],
    [{ probabilities: Float64Array.from(ROWS, (_, t) => t + 1) }, {}, /unequal probabilities/],
    [{ labels: ROWS.map((_, t) => dateOf(200 - t)) }, {}, /oldest row first/],
  ])('is refused with the reason: %#', async (table, settings, message) => {
    await expect(
      backtest({ ...tableOf(ROWS), ...table }, { ...WALK, ...settings }),
    ).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });
});

test('the four strategies give series that agree with their records, and one table', async () => {
  const problem = buildProblem(tableOf(ROWS), { ...DEFAULT_RISK, beta: 0.9 }, DEFAULT_MANDATE);
  const shared = { problem, window: 60, step: 30, fraction: true, order: 'dated' } as const;
  const means = { solver, signal: new AbortController().signal };
  const all = [];
  for (const strategy of STRATEGIES) {
    const { record, series } = await runBacktest(questionFor(strategy, shared), means);
    expect(series.losses.filter((loss, t) => loss > series.levels[t])).toHaveLength(
      record.breaches,
    );
    expect([series.growth[69], Math.max(...series.drawdown)]).toEqual([
      record.growth,
      record.maxDrawdown,
    ]);
    all.push({ name: strategy.name, record });
  }
  const [heading, , , , chosen] = backtestsCsv(all)
    .split('\r\n')
    .map((line) => line.split(','));
  expect(chosen[0]).toBe('Chosen α');
  expect(Number(chosen[heading.indexOf('kupiecPValue')])).toBe(all[3].record.kupiec.pValue);
  const drawn = questionFor(STRATEGIES[0], { ...shared, order: 'generated' });
  expect(whyNoBacktest(drawn)).toMatch(/generated scenarios have no order in time/);
});

test('the command gives the same record on any number of workers, and exports its fits', async () => {
  writeFileSync(join(folder, 'prices.csv'), priceTable(makePrices(5, 131)));
  const flags = ['--beta=0.9', '--window=60', '--step=30', '--alpha=auto', '--cost=0.1%'];
  const run = (...more) => tailbound(['backtest', 'prices.csv', ...flags, ...more], folder);
  const [one, many] = await Promise.all([
    run('--json', '--workers=1'),
    run('--json', '--workers=4'),
  ]);
  expect(many).toEqual(one);
  const { fits, costs, breaches } = JSON.parse(one.stdout);
  expect(costs).toBeGreaterThan(0);
  expect((await run('--export-weights=fits.csv')).stdout).toContain(`${breaches} in 70 periods`);
  const [, first] = readFileSync(join(folder, 'fits.csv'), 'utf8').split('\r\n');
  const { status, alpha, level, weights } = fits[0];
  expect(first).toBe([dateOf(61), status, alpha, level, ...weights].join());
});
