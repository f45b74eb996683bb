import { published, tailWarnings, type Remarks } from '../../import/warning';
import type { Method, PortfolioProblem } from '../../problem/problem';
import type { Evaluation, SolveResult } from '../../problem/result';

/** `tsc` holds it to the API's `Result`, in api/index.ts. */
export type ResultRecord = ReturnType<typeof resultRecord>;

/** Weights that the user gave, in the form of a solve's result. */
export function evaluatedResult(solution: Evaluation): SolveResult {
  const noSearch = { bound: null, gap: null, nodes: 0, seconds: 0, notes: [], trace: [] };
  return { status: 'evaluated', objective: solution.objective, solution, ...noSearch };
}

/** The JSON form of a result. */
export function resultRecord(
  problem: PortfolioProblem,
  method: Method | null,
  result: SolveResult,
  read?: Remarks | null,
) {
  const { solution } = result;
  return {
    status: result.status,
    method,
    goal: problem.goal,
    beta: problem.beta,
    alpha: problem.alpha,
    objective: result.objective,
    bound: result.bound,
    gap: result.gap,
    var: solution?.var ?? null,
    cvar: solution?.cvar ?? null,
    varRank: solution?.varRank ?? null,
    level: solution?.level ?? null,
    violationProbability: solution?.violationProbability ?? null,
    expectedReturn: solution?.expectedReturn ?? null,
    broken: solution?.broken ?? [],
    assets: problem.scenarios.names,
    weights: solution?.point ?? null,
    scenarios: problem.scenarios.count,
    nodes: result.nodes,
    seconds: result.seconds,
    ...published({
      notes: [...(read?.notes ?? []), ...result.notes],
      warnings: [...(read?.warnings ?? []), ...(solution ? tailWarnings(solution.varRank) : [])],
    }),
  };
}
