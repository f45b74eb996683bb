import { published, type Remarks, type Warning } from '../../import/warning';
import type { LineFailures, ModelOutline } from '../../problem/model';
import type { Method, ModelProblem } from '../../problem/problem';
import type { SolveResult, Status } from '../../problem/result';

/** The JSON form of a model's result. Programs read it, so fields may be added but never changed. */
export interface ModelRecord {
  status: Status;
  method: Method;
  sense: 'minimize' | 'maximize';
  beta: number;
  alpha: number;
  objective: number | null;
  /** An upper bound where the model maximises. */
  bound: number | null;
  gap: number | null;
  /** Of g, the largest shortfall among the lines of the chance constraint. */
  var: number | null;
  cvar: number | null;
  violationProbability: number | null;
  variables: Record<string, number> | null;
  /** For each line of the chance constraint. Scenarios count from 1. */
  failures: { line: number; probability: number; scenarios: number[] }[];
  scenarios: number;
  nodes: number;
  seconds: number;
  notes: string[];
  warnings: Warning[];
}

export interface SolvedModel {
  problem: ModelProblem;
  outline: ModelOutline;
  method: Method;
  result: SolveResult;
  failures: LineFailures[];
}

export function modelRecord(solved: SolvedModel, read: Remarks | null): ModelRecord {
  const { problem, outline, method, result, failures } = solved;
  const { status, objective, bound, gap, solution, nodes, seconds } = result;
  return {
    status,
    method,
    sense: outline.maximises ? 'maximize' : 'minimize',
    beta: problem.beta,
    alpha: problem.alpha,
    objective,
    bound,
    gap,
    var: solution?.var ?? null,
    cvar: solution?.cvar ?? null,
    violationProbability: solution?.violationProbability ?? null,
    variables:
      solution &&
      Object.fromEntries(outline.variables.map((name, j) => [name, solution.point[j]!])),
    failures: failures.map(({ line, probability, scenarios }) => ({
      line,
      probability,
      scenarios: scenarios.map((s) => s + 1),
    })),
    scenarios: problem.scenarios.count,
    nodes,
    seconds,
    ...published({
      notes: [...(read?.notes ?? []), ...result.notes],
      warnings: read?.warnings ?? [],
    }),
  };
}
