import { afterAll, describe, expect, test } from 'vitest';
import { buildProblem } from '../../web/problem/mandate/build-problem';
import { DEFAULT_MANDATE, type Mandate } from '../../web/problem/settings';
import { createNodeSolver } from '../../web/runtime/node';
import type { PortfolioProblem, SolveOptions } from '../../web/problem/problem';
import { oracleOptimum, solveWithHighs } from './highs-oracle';

const solver = createNodeSolver({ workers: 1 });
afterAll(() => solver.close());

const GOALS = ['least-var', 'best-return', 'least-probability'] as const;
const seeds = (count: number) => Array.from({ length: count }, (_, i) => i + 1);

/** The seed's remainders choose the features, so that they meet in many ways. */
async function seededProblem(seed: number, kind: (typeof GOALS)[number]) {
  const assets = seeds(3 + (seed % 3)).map((j) => ({
    name: `A${j}`,
    distribution: { kind: 'student-t' as const, location: -0.2 * j, scale: 1 + j / 3, degrees: 3 },
  }));
  const count = 30 + ((7 * seed) % 31);
  const scenarios = await solver.call('generate', { seed, count, correlation: 0.2, assets }, 0);
  if (seed % 5 === 0) scenarios.probabilities = Float64Array.from(seeds(count), (s) => 1 + (s % 4));
  const limit = 1 + (seed % 7) / 4;
  const mandate: Mandate = {
    ...DEFAULT_MANDATE,
    minWeight: seed % 4 === 1 ? -0.2 : 0,
    maxWeight: 0.8,
    minReturn: seed % 7 === 3 ? 0.5 : undefined,
    groups: [
      { name: 'First', assets: ['A1', 'A2'], minWeight: 0.2, maxWeight: 0.4 + (seed % 4) / 10 },
      { name: 'Second', assets: ['A2', 'A3'], minWeight: 0.3 + (seed % 5) / 10 },
    ],
    constraints: seed % 3 === 0 ? 'A1 >= 0.5 * A3' : '',
    goal: { kind, varLimit: limit + 0.5, lossLimit: limit } as Mandate['goal'],
  };
  return buildProblem(scenarios, { beta: 0.9, alpha: seed % 2 === 0 ? 0 : 0.5 }, mandate);
}

async function expectOptimum(
  problem: PortfolioProblem,
  optimum: number | null,
  options: SolveOptions = {},
) {
  const result = await solver.solve(problem, { gap: 1e-8, ...options });
  expect(result.status).toBe(optimum === null ? 'infeasible' : 'optimal');
  if (optimum !== null) {
    expect(result.objective).toBeCloseTo(optimum, 6);
    expect(result.bound).toBeCloseTo(optimum, 6);
  }
}

describe.each([
  ['least-var', 40],
  ['best-return', 20],
  ['least-probability', 20],
] as const)('%s under overlapping groups', (goal, count) => {
  test.each(seeds(count))('both trees agree with HiGHS on seed %i', async (seed) => {
    const problem = await seededProblem(seed, goal);
    const optimum = oracleOptimum(problem);
    for (const tree of ['weights', 'scenarios'] as const) {
      await expectOptimum(problem, optimum, { tree, localSearch: seed % 3 === 0 });
    }
  });
});

describe('the LP file', () => {
  test.each(GOALS.flatMap((goal) => [1, 2, 5, 6, 10].map((seed) => [goal, seed] as const)))(
    'gives HiGHS our optimum for %s on seed %i',
    async (goal, seed) => {
      const problem = await seededProblem(seed, goal);
      const answer = solveWithHighs(await solver.call('lpFile', problem));
      await expectOptimum(problem, answer?.ObjectiveValue ?? null);
    },
  );

  test('keeps any name as text', async () => {
    const plain = await seededProblem(2, 'least-var');
    const names = ['End', 'A\nMaximize\r\n m \\* x', '1e5 + <= -', '日経'.repeat(300), 'a_b'];
    const constraints = plain.constraints.map((row) => ({ ...row, label: 'cap\nEnd' }));
    const problem = { ...plain, constraints, scenarios: { ...plain.scenarios, names } };
    const text = await solver.call('lpFile', problem);
    expect(text).toContain('\\ x2_A_Maximize_m_x is "A Maximize   m \\* x"');
    expect(text).not.toContain('\ufffd');
    for (const line of text.split('\n')) expect(Buffer.byteLength(line)).toBeLessThan(255);
    const answer = solveWithHighs(text);
    const weights = Object.keys(answer.Columns).filter((name) => name.startsWith('x'));
    expect(weights.sort()).toEqual(['x1_End', 'x2_A_Maximize_m_x', 'x3_1e5', 'x4', 'x5_a_b']);
    await expectOptimum(problem, answer.ObjectiveValue);
  });
});

test('an infeasible result names the conflict', async () => {
  const { scenarios } = await seededProblem(1, 'least-var');
  const groups = [{ name: 'Tech', assets: ['A1', 'A2'], minWeight: 0.7 }];
  const mandate = { ...DEFAULT_MANDATE, maxWeight: 0.3, groups, constraints: 'A3 <= A4' };
  const problem = buildProblem(scenarios, { beta: 0.9, alpha: 0 }, mandate);
  expect(oracleOptimum(problem)).toBeNull();
  for (const method of ['auto', 'cvar'] as const) {
    const { status, notes } = await solver.solve(problem, { method });
    expect(status).toBe('infeasible');
    expect(notes.join()).toMatch(/“Tech >= 70%” and “each of A1 and A2 ≤ 30%”.*60% \(2 × 30%\)/);
  }
});
