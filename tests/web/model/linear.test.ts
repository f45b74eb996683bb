import { describe, expect, test } from 'vitest';
import { withQuantileM } from '../../../scripts/bench/quantile-m';
import { asMip, asProblem, blend, dice } from '../../../scripts/linear-model';
import { solveWithHighs } from '../highs-oracle';
import { expectOptimum, solver, solveText, tableOf, upTo } from './models';

const optimumOf = (model) => solveWithHighs(asMip(model))?.ObjectiveValue ?? null;

/** The seed's remainders choose the features, so that they meet in many ways. */
function seeded(seed: number) {
  const model = blend(seed, 2 + (seed % 3), 1 + (seed % 4), 20 + ((7 * seed) % 16));
  const draw = dice(seed + 1000);
  model.beta = [0.9, 0.8, 0.85][seed % 3];
  model.alpha = seed % 2 === 0 ? 0 : draw(0.2, 3);
  if (seed % 5 < 2) model.masses = model.masses.map(() => draw(0.2, 3));
  if (seed % 7 < 2) model.most = draw(1.5, 4);
  if (seed % 5 === 3) {
    // A variable that pays, but takes from the last row.
    model.costs[0] *= -0.3;
    for (const joint of model.rows) joint.at(-1).gains[0] = draw(-2, 0.5);
  }
  return model;
}

describe('linear joint models agree with HiGHS', () => {
  const INFEASIBLE = [7, 8, 15, 21, 22, 35, 36];

  test.each(upTo(36).map((i) => i + 1))('seed %i', async (seed) => {
    const model = seeded(seed);
    const optimum = optimumOf(model);
    expect(optimum === null).toBe(INFEASIBLE.includes(seed));
    for (const tree of ['weights', 'scenarios'] as const) {
      expectOptimum(await solver.solve(asProblem(model), { tree }), optimum);
    }
    if (seed % 4 < 2)
      expectOptimum(await solver.solve(asProblem(model), { method: 'mip' }), optimum);
  });

  test.each([3, 9, 15])('the simplicial methods bracket the optimum of seed %i', async (seed) => {
    const model = seeded(seed);
    const optimum = optimumOf(model);
    for (const method of ['simplicial-linear', 'simplicial-kelley'] as const) {
      const result = await solver.solve(asProblem(model), { method, absGap: 0.01 });
      expect(result.status).toBe(optimum === null ? 'infeasible' : 'optimal');
      if (optimum === null) continue;
      expect(result.bound).toBeLessThanOrEqual(optimum + 1e-6);
      expect(result.objective).toBeGreaterThanOrEqual(optimum - 1e-6);
      expect(result.objective).toBeLessThanOrEqual(optimum + 0.01);
    }
  });

  test.each([1, 2, 3, 4])('the convex approximation is problem (4), seed %i', async (seed) => {
    const model = blend(seed, 3, 2, 30);
    const terms = (row: number[]) => row.map((a, j) => `+ ${a} x${j}`).join(' ');
    const lp = [
      `Minimize ${terms(model.costs)}\nSubject To`,
      ...model.rows.flatMap((joint, s) =>
        joint.map(({ gains, need }) => `${terms(gains)} + e${s} - t >= ${need}`),
      ),
      `${model.rows.map((_, s) => `+ e${s}`).join(' ')} - 3 t <= 0`,
      `Bounds\n${model.costs.map((_, j) => `x${j} <= 20`).join('\n')}\nEnd`,
    ].join('\n');
    const result = await solver.solve(asProblem(model), { method: 'convex' });
    expectOptimum(result, solveWithHighs(lp).ObjectiveValue);
  });

  test.each([1, 2, 3, 4, 5, 6, 8, 10, 13, 18])(
    'the LP file of seed %i has its optimum',
    async (seed) => {
      const model = seeded(seed);
      const exported = solveWithHighs(await solver.call('lpFile', asProblem(model)));
      const optimum = optimumOf(model);
      expect(exported?.ObjectiveValue ?? null).toEqual(optimum && expect.closeTo(optimum, 5));
    },
  );

  test.each(upTo(24))('the benchmark’s smaller M keeps the optimum, seed %i', async (seed) => {
    const model = seeded(seed);
    if (seed > 12) {
      model.rows = model.rows.map((joint) =>
        joint.map(({ need }, r) => ({ need, gains: model.rows[0][r].gains })),
      );
    }
    const exported = await solver.call('lpFile', asProblem(model));
    const tightened = withQuantileM(exported);
    expect(tightened).not.toBe(exported);
    const optimum = optimumOf(model);
    expect(solveWithHighs(tightened)?.ObjectiveValue ?? null).toEqual(
      optimum && expect.closeTo(optimum, 5),
    );
  });
});

describe('the answer does not depend on units or on loose limits', () => {
  const model = blend(5, 3, 2, 40);
  const optimum = optimumOf({ ...model, most: 100 });
  const { scenarios } = asProblem(model);

  /** Variable j counts in `units[j]`; row r is multiplied by `sizes[r]`, and the cost by `price`. */
  function restated({ limit = '', units = [1, 1, 1], sizes = [1, 1], price = 1, shift = 0 }) {
    const x = units.map((unit, j) => `${unit}*(x${j} - ${shift})`);
    return [
      `minimize ${price}*(${model.costs.map((cost, j) => `${cost}*${x[j]}`).join(' + ')})`,
      `subject to ${shift} <= x0, x1, x2 ${limit}`,
      'with probability 0.9',
      ...sizes.map(
        (size, r) => `${size}*(${x.map((v, j) => `a${r}_${j}*${v}`).join(' + ')} - need${r}) >= 0`,
      ),
    ].join('\n');
  }

  test.each([
    {},
    { limit: '<= 1e6' },
    { limit: '<= 1e15' },
    { units: [1e-6, 1, 1e5] },
    { units: [1e7, 1e7, 1e7], limit: '<= 1000' },
    { units: [1e-9, 1e-9, 1e-9] },
    { sizes: [1e6, 1e-4] },
    { sizes: [1e-9, 1e-9], price: 1e9 },
    { sizes: [1e9, 1e9], price: 1e-9 },
    { shift: 5e6 },
    { units: [1e4, 1e-3, 1], sizes: [1e-3, 1e5], price: 1e4, limit: '<= 1e9' },
  ])('%j', async (form) => {
    const result = await solveText(restated(form), scenarios);
    expectOptimum(result, (form.price ?? 1) * optimum);
    expect(result.solution.violations).toBe(4);
  });

  test.each([
    [1e6, 1e-3],
    [1e3, 1],
    [1e-6, 1e-6],
  ])('rows of sizes %d and %d, at α above 0', async (...sizes) => {
    const alpha = 0.5 * sizes[1];
    const scale = (row, r: number) => {
      const size = sizes[r] / sizes[1];
      return { gains: row.gains.map((gain) => size * gain), need: size * row.need };
    };
    const result = await solveText(restated({ sizes }), scenarios, { alpha });
    const rows = model.rows.map((joint) => joint.map(scale));
    // HiGHS cannot take a ratio of 1e9, but the optimum has settled by 1e6.
    if (sizes[0] / sizes[1] > 1e6) {
      const milder = await solveText(restated({ sizes: [1e3, 1e-3] }), scenarios, { alpha });
      expectOptimum(result, milder.objective);
    } else {
      expectOptimum(result, optimumOf({ ...model, rows, alpha: 0.5 }));
    }
  });
});

describe('bounds are derived', () => {
  const table = tableOf({ d: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] });
  const chance = 'with probability 0.8';

  test.each([
    ['from the chance constraint and the cost', `minimize 2*x\n${chance}\nx >= d`, 16],
    ['when maximising', `maximize x\n${chance}\nx <= d`, 3],
    ['from rows together', `maximize x\n-1 <= x + y <= 1\n-3 <= x - y <= 3\n${chance}\ny <= d`, 2],
    ['from an ellipse', `maximize x\nx^2 + x*y + y^2 <= 3\n${chance}\ny <= d`, 2],
    ['from a quadratic cost', `minimize x^2 - x*y + y^2\n${chance}\nx >= d`, 48],
    ['along a chain', `minimize z\nx <= y\n2*y <= z\n${chance}\nx >= d`, 16],
    ['with a fixed variable', `minimize x\ny = 3\n${chance}\nx + y >= d`, 5],
    [
      'for a level whose own limit binds',
      `minimize m\nm >= 6\n0 <= x <= 5\n${chance}\nd - x <= m`,
      6,
    ],
    ['for a level that is capped', `minimize m\nm <= 2\n0 <= x <= 5\n${chance}\nd - x <= m`, null],
    [
      'for a level beside other costs',
      `minimize 3*m + x\n0 <= x <= 5\n${chance}\nd - x <= 2*m`,
      9.5,
    ],
    ['for a maximised level', `maximize m\n0 <= x <= 5\n${chance}\nd + x >= m`, 8],
    ['or found to conflict', `minimize x + m\nx >= 5\nx <= 3\n${chance}\nm >= d`, null],
    ['or found too tight for β', `minimize x\nx <= 7\n${chance}\nx >= d`, null],
    ['or a constant line is false', `minimize x\n1 <= 0\n${chance}\nx >= d`, null],
  ])('%s', async (_, text, optimum) => {
    const result = await solveText(text, table);
    expectOptimum(result, optimum);
    if (optimum === null) expect(result.notes[0]).toContain('infeasible');
  });
});
