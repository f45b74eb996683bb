// Everything that the package exports. Programs rely on it, so it may grow but never change.
// It ships as it stands; index.ts is checked against it.

/** A table with one row per scenario. The numbers are losses: positive is bad. */
export interface Scenarios {
  /** One name per asset. */
  names: string[];
  /** The number of rows. */
  count: number;
  /** Row-major: `values[scenario * names.length + asset]`. */
  values: Float64Array;
  /** Positive, in any unit. Equal when absent. */
  probabilities?: Float64Array;
}

/** Amounts are in the unit of the losses. */
export type Goal =
  | { kind: 'least-var' }
  | { kind: 'best-return'; varLimit: number }
  | { kind: 'least-probability'; lossLimit: number };

export type Method =
  | 'auto'
  | 'simplicial-linear'
  | 'simplicial-kelley'
  | 'outer-approximation'
  | 'convex'
  | 'cvar'
  | 'mip'
  | 'equal-weight';

/** Each has the meaning and the default of its command-line flag. */
export interface Settings {
  beta?: number;
  alpha?: number;
  minWeight?: number;
  maxWeight?: number;
  minReturn?: number;
  /** What single assets have of their own. */
  assets?: { name: string; minWeight?: number; maxWeight?: number; expectedReturn?: number }[];
  groups?: { name: string; assets: string[]; minWeight?: number; maxWeight?: number }[];
  /** Such as `AAPL + MSFT <= 30%`, one a line. */
  constraints?: string;
  goal?: Goal;
  method?: Method;
  gap?: number;
  absGap?: number;
  /** In seconds. */
  timeLimit?: number;
}

/** `null` stands for "none yet". */
export interface Progress {
  seconds: number;
  nodes: number;
  objective: number | null;
  bound: number | null;
  gap: number | null;
}

/** A reason why the answer may be wrong. Its message is in `notes` too. */
export interface Warning {
  /** Such as `split`, `frozen`, `units`, `cumulative`, `frequency`, `gap`, `hidden` or `thin-tail`. */
  kind: string;
  message: string;
  asset: string | null;
  /** The row's own, as `2024-01-31`. */
  date: string | null;
}

/** The record that `tailbound solve --json` prints. */
export interface Result {
  status:
    | 'optimal'
    | 'time-limit'
    | 'memory-limit'
    | 'stopped'
    | 'infeasible'
    | 'unbounded'
    | 'numerical-trouble'
    | 'evaluated';
  /** `null` for weights that the user gave. */
  method: Method | null;
  goal: Goal;
  beta: number;
  alpha: number;
  /** The method's own objective, its proved bound, and their relative distance. */
  objective: number | null;
  bound: number | null;
  gap: number | null;
  /** Of the weights, as losses. These and the next four are `null` when there are no weights. */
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
  warnings: Warning[];
}

/**
 * Solves on a worker thread. Aborting resolves with the best result so far and the status
 * 'stopped'. Bad input rejects with an error whose `name` is 'InputError'.
 */
export function solve(
  scenarios: Scenarios,
  settings?: Settings,
  control?: { signal?: AbortSignal; onProgress?: (progress: Progress) => void },
): Promise<Result>;

/** An absent field is guessed. Each has the meaning of its command-line flag. */
export interface ImportChoices {
  kind?: 'prices' | 'returns' | 'losses';
  percent?: boolean;
  logReturns?: boolean;
  assets?: string[];
  from?: string;
  to?: string;
  table?: string;
  priceColumn?: string;
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  decimal?: 'point' | 'comma';
  separator?: 'comma' | 'semicolon' | 'tab' | 'bar' | 'space';
  encoding?: string;
  header?: boolean;
  rowLabels?: boolean;
  repeatedDates?: 'last' | 'first' | 'all';
  newestFirst?: boolean;
  localMidnights?: boolean;
  skipFormulas?: boolean;
}

export interface Imported {
  scenarios: Scenarios;
  /** One per scenario: its ISO date, or its label in the file. */
  labels: string[] | null;
  /** Whether 0.01 means 1%. */
  fraction: boolean;
  /** What was guessed or left out. */
  notes: string[];
  warnings: Warning[];
}

/**
 * Reads files into losses, joining them by date. A file that is unusable or ambiguous rejects with
 * an error whose `name` is 'InputError'.
 */
export function importScenarios(
  files: { name: string; bytes: Uint8Array }[],
  choices?: ImportChoices,
): Promise<Imported>;
