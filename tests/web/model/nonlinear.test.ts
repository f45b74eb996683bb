import { describe, expect, test } from 'vitest';
import { dice } from '../../../scripts/linear-model';
import { expectOptimum, solver, solveText, tableOf, upTo } from './models';

const COUNT = 7;
const REACH = 3;

/** The least value of a convex function of one variable, by golden sections. */
function least(f: (x: number) => number) {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let [low, high] = [-REACH, REACH];
  let [a, b] = [high - ratio * (high - low), low + ratio * (high - low)];
  let [fa, fb] = [f(a), f(b)];
  for (let step = 0; step < 56; step++) {
    if (fa < fb) {
      [high, b, fb] = [b, a, fa];
      fa = f((a = high - ratio * (high - low)));
    } else {
      [low, a, fa] = [a, b, fb];
      fb = f((b = low + ratio * (high - low)));
    }
  }
  return Math.min(fa, fb);
}

/**
 * Gives up each set of at most two scenarios in turn. What remains of problem (6) is convex, and an
 * exact penalty carries its constraints. `null` when no set leaves a feasible point.
 */
function enumerate({ f, region, g }, rows: number[][], masses: number[], budget, alpha) {
  const PENALTY = 1e4;
  const sets = [[], ...upTo(COUNT).flatMap((i) => upTo(i + 1).map((j) => [...new Set([i, j])]))];
  const optima = sets.map((dropped) => {
    const left = dropped.reduce((rest, s) => rest - masses[s], budget + 1e-12);
    if (left < 0) return Infinity;
    const kept = upTo(COUNT).filter((s) => !dropped.includes(s));
    const excess = (x: number, y: number) => {
      let [worst, spent] = [region(x, y), 0];
      for (const s of kept) {
        const z = g(x, y, rows[s]);
        worst = Math.max(worst, z);
        spent += masses[s] * Math.max(0, alpha + z);
      }
      return Math.max(0, worst, alpha > 0 ? spent - alpha * left : 0);
    };
    if (least((x) => least((y) => excess(x, y))) > 1e-9) return Infinity;
    return least((x) => least((y) => f(x, y) + PENALTY * excess(x, y)));
  });
  return Math.min(...optima) < Infinity ? Math.min(...optima) : null;
}

const { abs, hypot, max, min } = Math;
const COSTS = [
  ['x + 2*y', (x, y) => x + 2 * y],
  ['(x - 3)^2 + x*y + 2*y^2', (x, y) => (x - 3) ** 2 + x * y + 2 * y * y],
  ['norm(x - 3, y + 2) + abs(y)/2', (x, y) => hypot(x - 3, y + 2) + abs(y) / 2],
  ['max(x - y + 4, 0)^2 - min(x, y)', (x, y) => max(x - y + 4, 0) ** 2 - min(x, y)],
] as const;
const REGIONS = [
  ['x + y <= 9', () => 0],
  ['norm(x, y) <= 1.2', (x, y) => hypot(x, y) - 1.2],
  ['abs(x) + y^2 <= 1.5', (x, y) => abs(x) + y * y - 1.5],
] as const;
const LIMITS = [
  ['norm(x - p, y - q) <= r', (x, y, [p, q, r]) => hypot(x - p, y - q) - r],
  ['r*(x - p)^2 + (y - q)^2 <= 2', (x, y, [p, q, r]) => r * (x - p) ** 2 + (y - q) ** 2 - 2],
  ['abs(x - p) + r*abs(y - q) <= 2', (x, y, [p, q, r]) => abs(x - p) + r * abs(y - q) - 2],
  [
    'x^2 + p*x*y + y^2 <= r\nq*x - y <= 0.3',
    (x, y, [p, q, r]) => max(x * x + p * x * y + y * y - r, q * x - y - 0.3),
  ],
  [
    'max(norm(x, y - q), p - x)^2 <= r - y',
    (x, y, [p, q, r]) => max(hypot(x, y - q), p - x) ** 2 - r + y,
  ],
] as const;

describe('small nonlinear models agree with enumeration', () => {
  test.each(upTo(30).map((i) => i + 1))('seed %i', async (seed) => {
    const draw = dice(seed);
    const [[cost, f], [certain, region], [chance, g]] = [
      COSTS[(seed >> 1) % 4],
      REGIONS[seed % 3],
      LIMITS[seed % 5],
    ];
    const rows = upTo(COUNT).map(() => [draw(-1, 1), draw(-1, 1), draw(0.8, 2)]);
    const masses = upTo(COUNT).map(() => (seed % 7 < 3 ? draw(0.9, 1.3) : 1));
    const alpha = seed % 2 === 0 ? 0 : draw(0.1, 0.8);
    const [p, q, r] = upTo(3).map((j) => rows.map((row) => row[j]));
    const text = `minimize ${cost}\n-3 <= x, y <= 3\n${certain}\nwith probability 0.7\n${chance}`;
    const budget = 0.3 * masses.reduce((a, b) => a + b);
    const optimum = enumerate({ f, region, g }, rows, masses, budget, alpha);
    for (const tree of ['weights', 'scenarios'] as const) {
      const result = await solveText(text, tableOf({ p, q, r }, masses), { alpha, tree });
      expectOptimum(result, optimum, max(1, abs(optimum)));
    }
  });
});

describe('the smallest circle around all but two points', () => {
  // The corners of a square of side 2, its centre, and two far points.
  const [east, north] = [
    [0, 2, 0, 2, 1, 9, -7],
    [0, 0, 2, 2, 1, 4, 5],
  ];
  const chance = 'with probability 0.7\nnorm(x - east, y - north) <= range';

  test.each([
    ['with no limits', '', 0, 1],
    ['with loose limits', '-1e9 <= x, y <= 1e9\n0 <= range <= 1e9\n', 0, 1],
    ['on a national grid', '', 5e6, 1],
    ['in light years', '', 0, 1e-13],
  ])('%s', async (_, limits, origin, unit) => {
    const placed = (values: number[]) => values.map((value) => origin + unit * value);
    const table = tableOf({ east: placed(east), north: placed(north) });
    for (const [cost, factor] of [
      ['range', 1],
      ['2*range', 2],
    ] as const) {
      const result = await solveText(`minimize ${cost}\n${limits}${chance}`, table);
      expectOptimum(result, factor * unit * Math.SQRT2);
      expect((result.at.x - origin) / unit).toBeCloseTo(1, 4);
    }
  });

  test('is refused by mip, which says why', async () => {
    const solving = solveText(`minimize range\n${chance}`, tableOf({ east, north }), {
      method: 'mip',
    });
    await expect(solving).rejects.toThrow(/linear/);
  });

  test('is verified again from its last progress when the worker has gone', async () => {
    const { problem, at } = await solveText(`minimize range\n${chance}`, tableOf({ east, north }));
    const last = { seconds: 2, nodes: 5, objective: at.range, bound: 1, gap: null };
    const point = [at.range, at.x, at.y];
    const result = await solver.call('conclude', problem, {}, { ...last, point }, 'stopped');
    expect(result).toMatchObject({ status: 'stopped', bound: 1, solution: { violations: 2 } });
    expect(result.objective).toBeCloseTo(Math.SQRT2, 5);
  });
});
