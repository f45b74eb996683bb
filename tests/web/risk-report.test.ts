import { deviation, mean, range, sum } from 'd3-array';
import { afterAll, expect, test } from 'vitest';
import { solve } from '../../web/api/index';
import { buildProblem } from '../../web/problem/mandate/build-problem';
import { periodOf } from '../../web/problem/period';
import { DEFAULT_MANDATE, DEFAULT_RISK } from '../../web/problem/settings';
import { createNodeSolver } from '../../web/runtime/node';
import { dot, historyOf, tableOf } from './histories';
import { dateOf } from './prices';

const solver = createNodeSolver({ workers: 1 });
afterAll(() => solver.close());

const near = (value) => expect.closeTo(value, 10);
const reportOn = (table, weights, level) =>
  solver.call('riskReport', buildProblem(table, DEFAULT_RISK, DEFAULT_MANDATE), weights, level);

test('the CVaR’s parts, the worst periods and the normal VaR follow from the sorted losses', async () => {
  const [rows, weights] = [historyOf(3, 200), [0.7, -0.2, 0.5]];
  const losses = rows.map((row) => dot(row, weights));
  const tail = range(200)
    .sort((a, b) => losses[b] - losses[a])
    .slice(0, 10);
  expect(await reportOn(tableOf(rows), weights, 0.02)).toMatchObject({
    contributions: { cvar: weights.map((x, j) => near(x * mean(tail, (s) => rows[s][j]))) },
    worst: tail.map((scenario) => ({ scenario, loss: near(losses[scenario]) })),
    normalVar: near(mean(losses) + 1.6448536269514722 * deviation(losses) * Math.sqrt(199 / 200)),
    neighbours: 28,
  });
});

test('the level’s parts of normal losses are those of the formula', async () => {
  // Given a loss of m, independent normal assets lose their means and their share of the variance.
  const [means, deviations, weights] = [
    [1, 0, -1],
    [1, 2, 3],
    [0.5, 0.3, 0.2],
  ];
  const assets = means.map((it, j) => ({
    name: `A${j}`,
    distribution: { kind: 'normal', mean: it, deviation: deviations[j] },
  }));
  const table = await solver.call(
    'generate',
    { seed: 1, count: 200_000, correlation: 0, assets },
    0,
  );
  const variances = weights.map((x, j) => (x * deviations[j]) ** 2);
  const excess = 2 - dot(weights, means);
  const expected = weights.map((x, j) => x * means[j] + (excess * variances[j]) / sum(variances));
  const { contributions } = await reportOn(table, weights, 2);
  expect(contributions.level).toEqual(expected.map((part) => expect.closeTo(part, 1)));
});

const ROWS = historyOf(4, 75);

test.each([
  [tableOf(ROWS), {}],
  [tableOf(ROWS), { alpha: 0.01, minWeight: -0.3 }],
  [tableOf(ROWS), { goal: { kind: 'best-return', varLimit: 0.5 } }],
  [tableOf(ROWS), { method: 'convex', beta: 0.4 }],
  [
    tableOf(
      ROWS,
      ROWS.map((_, s) => 0.97 ** s),
    ),
    {},
  ],
  [tableOf(ROWS.map((row) => [...row, -0.001])), {}],
  [tableOf(ROWS.slice(0, 1)), {}],
])(
  'contributions sum to their figures, and money is their multiple: %#',
  async (table, settings) => {
    const { contributions, money, ...record } = await solve(table, { ...settings, value: 2000 });
    expect([sum(contributions.level), sum(contributions.cvar)]).toEqual(
      [record.level, record.cvar].map(near),
    );
    expect(money).toEqual({
      level: 2000 * record.level,
      var: 2000 * record.var,
      cvar: 2000 * record.cvar,
    });
  },
);

test.each([
  [tableOf(ROWS.map((row) => row.map((loss) => 100 * loss))), 1, /needs losses that are fractions/],
  [tableOf(ROWS), -1, /must be above 0/],
  [{ ...tableOf(ROWS), labels: ['2020-01-01'] }, 1, /There are 1 for 75 scenarios/],
])('a value or labels that do not fit are refused: %#', async (table, value, message) => {
  await expect(solve(table, { value })).rejects.toThrow(message);
});

const monthEnds = (months: number) =>
  range(30).map((i) => new Date(Date.UTC(2000, months * i, 0)).toISOString().slice(0, 10));

test.each([
  [
    'day',
    range(100)
      .filter((day) => day % 7 < 5 && day !== 30)
      .map(dateOf),
  ],
  ['week', range(0, 300, 7).map((day) => dateOf(day === 70 ? 69 : day))],
  ['month', monthEnds(1)],
  ['quarter', monthEnds(3)],
  ['year', monthEnds(12).reverse()],
  [null, monthEnds(6)],
  [null, range(0, 300, 14).map(dateOf)],
  [null, [...range(0, 140, 7), ...range(140, 200)].map(dateOf)],
  [null, range(48).map((hour) => new Date(hour * 3.6e6).toISOString())],
  [null, ['1', '2', '3']],
  [null, [dateOf(0)]],
])('dates give the period %s: %#', (period, labels) => expect(periodOf(labels)).toBe(period));

test('the API takes the period from the labels', async () => {
  const labels = ROWS.map((_, week) => dateOf(7 * week));
  expect((await solve({ ...tableOf(ROWS), labels })).period).toBe('week');
  expect((await solve(tableOf(ROWS))).period).toBeNull();
});
