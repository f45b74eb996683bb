import { afterAll, expect } from 'vitest';
import { createNodeSolver } from '../../../web/runtime/node';
import type { Scenarios, SolveOptions } from '../../../web/problem/problem';

export const solver = createNodeSolver({ workers: 1 });
afterAll(() => solver.close());

export const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);

export function tableOf(columns: Record<string, number[]>, probabilities?: number[]): Scenarios {
  const lists = Object.values(columns);
  return {
    names: Object.keys(columns),
    count: lists[0].length,
    values: Float64Array.from(lists[0].flatMap((_, s) => lists.map((list) => list[s]))),
    probabilities: probabilities && Float64Array.from(probabilities),
  };
}

export const columnOf = ({ names, count, values }: Scenarios, name: string) =>
  upTo(count).map((s) => values[s * names.length + names.indexOf(name)]);

/** Solves at the β of the text. `at` holds the variables by name. */
export async function solveText(
  source: string,
  scenarios: Scenarios,
  { alpha = 0, ...options }: SolveOptions & { alpha?: number } = {},
) {
  const { outline, errors } = await solver.call('checkModel', source, scenarios);
  expect(errors).toEqual([]);
  const problem = { kind: 'model' as const, source, scenarios, beta: outline.beta, alpha };
  const result = await solver.solve(problem, options);
  const at = Object.fromEntries(
    outline.variables.map((name, j) => [name, result.solution?.point[j]]),
  );
  return { ...result, at, problem };
}

/** `optimum` is `null` for a model that is infeasible. */
export function expectOptimum(result, optimum: number | null, size = Math.abs(optimum) || 1) {
  expect(result.status).toBe(optimum === null ? 'infeasible' : 'optimal');
  if (optimum === null) return;
  expect(Math.abs(result.objective - optimum)).toBeLessThanOrEqual(3e-6 * size);
  expect(Math.abs(result.bound - optimum)).toBeLessThanOrEqual(3e-6 * size);
}
