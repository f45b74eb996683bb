import type { Goal, Method, PortfolioProblem } from '../solver/problem';
import type { Evaluation, SolveResult, Status } from '../solver/result';

/** The JSON form of a result. Programs read it, so fields may be added but never changed. */
export interface ResultRecord {
  status: Status;
  /** `null` for weights that the user gave. */
  method: Method | null;
  goal: Goal;
  beta: number;
  alpha: number;
  /** The method's own objective, its proved bound, and their relative distance. */
  objective: number | null;
  bound: number | null;
  gap: number | null;
  /** Of the weights, as losses: positive is bad. `null`, as those below, without a solution. */
  var: number | null;
  cvar: number | null;
  /** The VaR is the `varRank`-th worst loss. */
  varRank: number | null;
  /** The level m, and the probability of a loss above it. */
  level: number | null;
  violationProbability: number | null;
  expectedReturn: number | null;
  /** The limits that evaluated weights break. */
  broken: string[];
  assets: string[];
  weights: number[] | null;
  scenarios: number;
  nodes: number;
  seconds: number;
  notes: string[];
}

/** Weights that the user gave, in the form of a solve's result. */
export function evaluatedResult(solution: Evaluation): SolveResult {
  const noSearch = { bound: null, gap: null, nodes: 0, seconds: 0, notes: [], trace: [] };
  return { status: 'evaluated', objective: solution.objective, solution, ...noSearch };
}

export function resultRecord(
  problem: PortfolioProblem,
  method: Method | null,
  result: SolveResult,
  readingNotes: string[] = [],
): ResultRecord {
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
    notes: [...readingNotes, ...result.notes],
  };
}
