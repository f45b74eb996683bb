// What the core is asked. These are plain values: they cross the worker boundary and Embind as
// they are. core/bindings/ reads them.

/** A table with one row per scenario. For a portfolio the numbers are losses: positive is bad. */
export interface Scenarios {
  /** One name per column. */
  names: string[];
  /** The number of rows. */
  count: number;
  /** Row-major: `values[scenario * names.length + column]`. */
  values: Float64Array;
  /** Positive, in any unit: the core divides them by their sum. Equal when absent. */
  probabilities?: Float64Array;
}

/** `lower <= coefficients · weights <= upper`. An open side is an infinity. */
export interface LinearConstraint {
  coefficients: number[];
  lower: number;
  upper: number;
  /** The constraint in the user's words, for messages. */
  label: string;
}

/** Amounts are in the unit of the losses. */
export type Goal =
  | { kind: 'least-var' }
  | { kind: 'best-return'; varLimit: number }
  | { kind: 'least-probability'; lossLimit: number };

/** Problem (9) of the paper, which is the exact VaR problem (7) at α = 0. Weights sum to 1. */
export interface PortfolioProblem {
  kind: 'portfolio';
  scenarios: Scenarios;
  beta: number;
  alpha: number;
  /** One limit per asset. */
  minWeights: number[];
  maxWeights: number[];
  /** One per asset; minus the mean losses when absent. */
  expectedReturns?: number[];
  minReturn?: number;
  constraints: LinearConstraint[];
  goal: Goal;
}

/** Problem (6) of the paper, which is the general program (1) at α = 0. */
export interface ModelProblem {
  kind: 'model';
  /** In the model language. */
  source: string;
  scenarios: Scenarios;
  /** In place of the probability in the text. */
  beta: number;
  alpha: number;
}

export type Problem = PortfolioProblem | ModelProblem;

export const METHODS = [
  'auto',
  'simplicial-linear',
  'simplicial-kelley',
  'outer-approximation',
  'convex',
  'cvar',
  'mip',
  'equal-weight',
] as const;

export type Method = (typeof METHODS)[number];

/** Whether the method searches for the goal's own optimum, rather than a stand-in's. */
export function isGlobal({ method }: { method: Method }): boolean {
  return method !== 'convex' && method !== 'cvar' && method !== 'equal-weight';
}

/** An absent field takes the default given in core/search/options.h. */
export interface SolveOptions {
  method?: Method;
  /** The search ends when the relative or the absolute gap is met. */
  gap?: number;
  absGap?: number;
  /** In seconds. */
  timeLimit?: number;
  /** In bytes, for the open nodes. */
  memoryLimit?: number;
  /** A point to start from, such as the last answer. It need not be feasible. */
  start?: number[];
  /** Which of its trees `auto` uses. */
  tree?: 'auto' | 'weights' | 'scenarios';
  /** Which simplex code solves the small programs inside `auto`. */
  lpEngine?: 'dense' | 'glpk';
  /** Whether the global methods search for feasible points beside their tree. */
  localSearch?: boolean;
  /** For `convex`: lower β until the violation probability reaches 1 − β (section 2.1). */
  lowerBeta?: boolean;
  /** For `mip`: the paper's one M, or M tightened per scenario. */
  bigM?: 'single' | 'tightened';
  /** How many nodes to record in `SolveResult.trace`. */
  traceLimit?: number;
}
