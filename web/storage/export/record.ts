import type { ModelResult, Result } from '../../api/tailbound';
import { published, tailWarnings, type Remarks } from '../../import/warning';
import type { LineFailures, ModelOutline } from '../../problem/model';
import type { Method, Problem } from '../../problem/problem';
import type { Evaluation, SolveResult } from '../../problem/result';

export type ResultRecord = Result | ModelResult;

export interface Solved {
  problem: Problem;
  /** `null` for weights that the user gave. */
  method: Method | null;
  result: SolveResult;
  /** A model has these two. */
  outline?: Pick<ModelOutline, 'variables' | 'maximises'> | null;
  failures?: LineFailures[];
}

/** Weights that the user gave, in the form of a solve's result. */
export function evaluatedResult(solution: Evaluation): SolveResult {
  const noSearch = { bound: null, gap: null, nodes: 0, seconds: 0, notes: [], trace: [] };
  return { status: 'evaluated', objective: solution.objective, solution, ...noSearch };
}

/** The JSON form of a result. Programs read it, so fields may be added but never changed. */
export function resultRecord(solved: Solved, read?: Remarks | null): ResultRecord {
  const { problem, method, result, outline, failures = [] } = solved;
  const { status, objective, bound, gap, solution, nodes, seconds } = result;
  const { beta, alpha, scenarios } = problem;
  const risk = { var: solution?.var ?? null, cvar: solution?.cvar ?? null };
  const figures = { beta, alpha, objective, bound, gap, ...risk };
  const violationProbability = solution?.violationProbability ?? null;
  const own =
    problem.kind === 'portfolio'
      ? {
          goal: problem.goal,
          ...figures,
          varRank: solution?.varRank ?? null,
          level: solution?.level ?? null,
          violationProbability,
          expectedReturn: solution?.expectedReturn ?? null,
          broken: solution?.broken ?? [],
          assets: scenarios.names,
          weights: solution?.point ?? null,
        }
      : {
          sense: outline!.maximises ? ('maximize' as const) : ('minimize' as const),
          ...figures,
          violationProbability,
          variables:
            solution &&
            Object.fromEntries(solution.point.map((x, j) => [outline!.variables[j]!, x])),
          failures: failures.map(({ line, probability, scenarios: failed }) => ({
            line,
            probability,
            scenarios: failed.map((s) => s + 1),
          })),
        };
  const remarks = published({
    notes: [...(read?.notes ?? []), ...result.notes],
    warnings: [
      ...(read?.warnings ?? []),
      ...(solution && 'goal' in own ? tailWarnings(solution.varRank) : []),
    ],
  });
  return { status, method, ...own, scenarios: scenarios.count, nodes, seconds, ...remarks };
}
