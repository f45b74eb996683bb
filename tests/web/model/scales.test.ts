// Loose limits and uneven costs must not loosen "optimal".
import { describe, expect, test } from 'vitest';
import { expectOptimum, solveText, tableOf } from './models';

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
