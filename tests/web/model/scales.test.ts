// Loose limits and uneven costs must not loosen "optimal".
import { describe, expect, test } from 'vitest';
import { expectOptimum, solver, solveText, tableOf } from './models';

// One scenario can never be met and three have no slack, so the convex approximation is infeasible
// and cannot show the scale. At 70% the first, the fifth and the sixth are given up: x + y ≥ 4.
const TABLE = tableOf({ a: [0, 1, 1, 1, 1, 1, 1, 0, 0, 0], b: [1, 1, 2, 3, 5, 6, 4, 0, 0, 0] });

const modelOf = (cost: string, limit: number, [x, y] = ['x', 'y']) =>
  `minimize ${cost}
   subject to
     0 <= ${x} <= ${limit}
     0 <= ${y} <= ${limit}
   with probability 0.7
     a*${x} + a*${y} >= b`;

describe.each([10, 1e3, 1e6, 1e9])('with limits of %d', (limit) => {
  test.each([1e-3, 1, 1e6])('and a weight of %d, the optima are exact', async (weight) => {
    const squares = modelOf(`${weight}*(x - 0.3)^2 + 2*(y - 0.3)^2`, limit);
    expectOptimum(await solveText(squares, TABLE), 3.4 ** 2 / (1 / weight + 1 / 2));
    const linear = modelOf(`${weight}*x + 2*y`, limit);
    expectOptimum(await solveText(linear, TABLE), 4 * Math.min(weight, 2));
    expect((await solveText(linear, TABLE, { method: 'convex' })).status).toBe('infeasible');
  });
});

test('a variable may be tiny and far from zero for its range', async () => {
  const [x, y] = ['((u - 0.001)*1e6)', '(v*1e6)'];
  const source = modelOf(`(${x} - 0.3)^2 + 2*(${y} - 0.3)^2`, 1e6, [x, y]);
  expectOptimum(await solveText(source, TABLE, { localSearch: false }), 3.4 ** 2 / 1.5);
});

const nine = (value: number) => Array(9).fill(value);
const needing = (cost: string, line: string, beta = 0.9, limits = '') =>
  `${cost}\n${limits}\nwith probability ${beta}\n${line}`;

test.each([
  [
    'an outlier beside ties',
    needing('minimize x', 'x >= d', 0.9, 'x >= 0'),
    [...nine(120), 1e12],
    120,
  ],
  ['the same under a square', needing('minimize x^2', 'x >= d'), [...nine(0.5), 999999999], 0.25],
  [
    'a code for no limit',
    needing('maximize x', 'x <= d', 0.9, 'x >= 0'),
    [1, 2, 3, 4, ...nine(1e9).slice(3)],
    2,
  ],
  [
    'huge needs that cannot hide a conflict',
    needing('minimize x', 'x >= d', 0.3, 'x <= 2.5'),
    [1, 2, 3, 4, 1e10, 2e10, 3e10, 4e10, 5e10, 6e10],
    null,
  ],
  [
    'a coefficient in few scenarios',
    needing('maximize x', 'd*x <= 1', 0.999, '0 <= x <= 1'),
    Array.from({ length: 1000 }, (_, s) => (s % 100 === 7 ? 1e9 : 0)),
    1e-9,
  ],
  [
    'a long line of optima',
    needing('minimize x - y', '(x - y - d)^2 <= 4', 0.5, '-1e12 <= x, y <= 1e12'),
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
    3,
  ],
  [
    'a far limit that binds',
    needing('minimize x - 2*y', 'x - y >= d', 0.5, '0 <= x, y <= 1e9'),
    [1, 2, 3, 4],
    4 - 1e9,
  ],
  [
    'a mean square far from zero',
    needing('minimize mean((x - d)^2)', 'x >= d', 0.5),
    [1, 2, 3, 4].map((d) => d + 1e8),
    1.25,
  ],
  [
    'a variance far from zero',
    needing('minimize variance(d*(x - 1e6) - d^2) + 1', 'x >= d', 0.5),
    [1, 2, 3, 4],
    2,
  ],
])('%s', async (_, text, d, optimum) => {
  expectOptimum(await solveText(text, tableOf({ d })), optimum);
});

test('a leveraged portfolio meets its own VaR and return as limits', async () => {
  const scenarios = tableOf({ A: [10, 10, 10], B: [9.9999, 9.9999, 9.9999] });
  const limits = { minWeights: [-1000, -1000], maxWeights: [1000, 1000], constraints: [] };
  const problem = { kind: 'portfolio', scenarios, beta: 0.95, alpha: 0, ...limits };
  const solve = (more) => solver.solve({ ...problem, goal: { kind: 'least-var' }, ...more }, {});
  const { solution } = await solve({});
  const limited = await solve({ goal: { kind: 'best-return', varLimit: solution.var } });
  expect(limited.status).toBe('optimal');
  expect((await solve({ minReturn: solution.expectedReturn })).status).toBe('optimal');
  const rarest = await solve({ goal: { kind: 'least-probability', lossLimit: solution.var } });
  expect(rarest.objective).toBe(0);
});

test('a line that is parallel to the budget cuts nothing off', async () => {
  const text = needing(
    'minimize 1000*x^2 + 0.001*(1e-9*y)^2',
    'x + 1e-9*y >= d',
    0.7,
    'x + 1e-9*y = 4',
  );
  const result = await solveText(text, tableOf({ d: [1, 2, 4, 4, 3, 9, 0, 4, 7, 1] }));
  expectOptimum(result, 16 / (1 / 1000 + 1 / 0.001));
});
