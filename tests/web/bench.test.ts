import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import recorded from '../../docs/sizes.json';
import { disagreements, type Claim } from '../../scripts/bench/agreement';
import { parseEntrant } from '../../scripts/bench/entrants';
import { gapOf, summarise } from '../../scripts/bench/figures';
import { leastUnproved, walkFrontier, type Probe, type Size } from '../../scripts/bench/frontier';
import { readAnswer } from '../../scripts/bench/native';
import { ratiosTable } from '../../scripts/bench/report';
import { sizeChart } from '../../scripts/bench/size-chart';
import type { Run } from '../../scripts/bench/trial';
import { isProofUnlikely } from '../../web/views/solve/size-limits';

const run = (fields: Partial<Run>): Run => ({
  ...{ status: 'optimal', point: null, objective: 2, bound: 2, nodes: 1, seconds: 1, peakBytes: 1 },
  ...fields,
});

describe('agreement', () => {
  const against = (attained: number, fields: Partial<Claim>) =>
    disagreements(
      [
        { by: 'a', ...run(fields) },
        { by: 'b', status: 'time-limit', objective: attained, bound: null },
      ],
      1e-6,
    );

  test('accepts optima within the gap, and a worse point at a time limit', () => {
    expect(against(2, { objective: 2.000002, bound: 2 })).toEqual([]);
    expect(against(-2, { objective: -1.999998, bound: -2 })).toEqual([]);
    expect(against(2, { status: 'time-limit', objective: 3, bound: 1 })).toEqual([]);
  });

  test.each<[string, Partial<Claim>]>([
    ['a calls 2.0001 optimal', { objective: 2.0001, bound: 1.9 }],
    ['a has the bound 2.0001', { status: 'time-limit', objective: 3, bound: 2.0001 }],
    ['a crashed', { status: 'crashed', objective: null, bound: null }],
    ['a finds no feasible point', { status: 'infeasible', objective: null, bound: null }],
  ])('refuses that %s when another attains 2', (words, fields) => {
    expect(against(2, fields)).toEqual([expect.stringContaining(words)]);
  });

  test('refuses a wrong bound on a negative optimum', () => {
    expect(against(-2, { objective: -1.9999, bound: -1.9999 })).toHaveLength(1);
  });
});

describe('figures', () => {
  test('are medians', () => {
    const runs = [
      run({ seconds: 9, nodes: 5 }),
      run({ seconds: 1, nodes: 70 }),
      run({ seconds: 2 }),
    ];
    expect(summarise(runs)).toMatchObject({ seconds: 2, nodes: 5, gap: 0, runs: 3 });
    expect(gapOf(run({ objective: -2, bound: -3 }))).toBe(0.5);
    expect(gapOf(run({ bound: null }))).toBeNull();
  });

  test('the geometric mean leaves out runs that met their time limit', () => {
    const cut = (bound: number) => ({ status: 'time-limit' as const, seconds: 10, bound });
    const pairs = [
      [{ seconds: 0.1 }, { seconds: 0.2 }],
      [{ seconds: 0.1 }, { seconds: 5 }],
      [{ seconds: 0.01 }, cut(1)],
      [cut(1), { seconds: 5 }],
      [cut(1.5), cut(0.5)],
    ];
    const rows = pairs.map((pair) => ({
      item: { name: 'case', losses: '' },
      figures: pair.map((fields) => summarise([run(fields)])),
    }));
    const lines = ratiosTable(['a', 'b'], rows).split('\n').slice(2);
    expect(lines.map((line) => line.split('|')[2].trim())).toEqual([
      '2.00×',
      '50.0×',
      '> 1,000×',
      '< 0.500×',
      'gap 3.00×',
      '**10.0×** (2 cases, least 2.00×)',
      '**50.0×** (1 case, least 50.0×)',
    ]);
  });
});

test('variants join, and may have a time limit', () => {
  expect(parseEntrant('cvar+glpk-lp+scalar:30')).toMatchObject({
    build: 'wasm-scalar',
    options: { method: 'cvar', lpEngine: 'glpk', timeLimit: 30 },
  });
  expect(parseEntrant('ranges@C:\\old:5')).toMatchObject({
    checkout: 'C:\\old',
    options: { tree: 'ranges', timeLimit: 5 },
  });
  for (const text of ['cplex', 'highs@old', 'highs+scalar', 'highs:0'])
    expect(() => parseEntrant(text)).toThrow();
});

test('the logs and solutions of native solvers are read', () => {
  const highs = `  Status            Time limit reached
  Primal bound      3.5
  Dual bound        -inf
  Timing            5.01
                    0.20 (Presolve)
  Nodes             7`;
  expect(readAnswer('highs', highs, 'x2_a 0.5\nu1 1\n# Dual solution values\nx2_a 9', 2)).toEqual(
    run({
      status: 'time-limit',
      point: [0, 0.5],
      objective: 3.5,
      bound: null,
      nodes: 7,
      seconds: 5.01,
      peakBytes: null,
    }),
  );
  const scip = `SCIP Status        : solving was interrupted [gap limit reached]
Solving Time (sec) : 1.00
Solving Nodes      : 1 (total of 3 nodes in 2 runs)
Primal Bound       : +2.00000000000000e+00 (2 solutions)
Dual Bound         : +2.00000000000000e+00`;
  expect(readAnswer('scip', scip, 'x1      0.5 \t(obj:1)', 2)).toEqual(
    run({ point: [0.5, 0], peakBytes: null }),
  );
  expect(readAnswer('scip', 'Segmentation fault', '', 2).status).toBe('crashed');
});

describe('the sweep over sizes', () => {
  const grid = { assets: [4, 6, 10, 20, 50], scenarios: [100, 1000, 10_000], fast: 1, slow: 60 };

  async function sweep(cost: (size: Size) => number, earlier: Probe[] = []) {
    const probes: Probe[] = [];
    const measure = (size: Size, timeLimit: number) => {
      const seconds = Math.min(cost(size), timeLimit);
      const probe = { ...size, timeLimit, proved: cost(size) <= timeLimit, seconds, gap: 0.1 };
      probes.push(probe);
      return Promise.resolve(probe);
    };
    return { cells: await walkFrontier(grid, measure, earlier), probes };
  }

  test('gives every size its true verdict, and runs out of time at most once a row', async () => {
    const power = fc.double({ min: 0, max: 5, noNaN: true });
    const property = fc.asyncProperty(power, power, power, async (a, s, unit) => {
      const cost = (size: Size) =>
        (size.assets / 4) ** a * (size.scenarios / 100) ** s * 10 ** (2 - unit);
      const { cells, probes } = await sweep(cost);
      expect(cells).toHaveLength(15);
      for (const cell of cells) {
        expect(cell.verdict).toBe(
          cost(cell) <= 1 ? 'fast' : cost(cell) <= 60 ? 'slow' : 'unproved',
        );
      }
      const late = probes.filter(({ proved, timeLimit }) => !proved && timeLimit === 60);
      expect(new Set(late.map(({ scenarios }) => scenarios)).size).toBe(late.length);
      expect((await sweep(cost, probes)).probes).toEqual([]);
    });
    await fc.assert(property, { seed: 1 });
  });

  test('names the smallest sizes without a proof', async () => {
    const { cells } = await sweep(({ assets, scenarios }) => (assets * scenarios) / 300);
    expect(leastUnproved(cells)).toEqual([
      { assets: 4, scenarios: 10_000 },
      { assets: 20, scenarios: 1000 },
    ]);
  });

  test('dashes the sizes that were not run to the end, and one key of the legend', async () => {
    const { cells, probes } = await sweep(({ assets, scenarios }) => (assets * scenarios) / 1000);
    const finished = probes.filter(({ proved, timeLimit }) => proved || timeLimit === 60);
    expect(finished.length).toBeLessThan(15);
    const dashes = sizeChart(grid, [{ title: '', cells }], '', '').match(/stroke-dasharray/g);
    expect(dashes).toHaveLength(15 - finished.length + 1);
  });
});

test.each([
  ['exact', 0],
  ['smooth', 1],
])('the page warns of just the sizes that the chart’s %s panel did not prove', (panel, alpha) => {
  const finished = recorded.runs[panel].filter(
    ({ proved, timeLimit }) => proved || timeLimit === 60,
  );
  expect(new Set(finished.map(({ proved }) => proved)).size).toBe(2);
  for (const { assets, scenarios, proved } of finished) {
    expect(isProofUnlikely(assets, scenarios / 20, alpha, 2), `${assets} × ${scenarios}`).toBe(
      !proved,
    );
  }
});
