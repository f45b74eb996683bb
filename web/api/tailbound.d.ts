// Everything that the package exports. Programs rely on it, so it may grow but never change.
// Amounts are in the unit of the losses, and each setting has the meaning and default of its flag.
import type { ImportChoices } from '../import/choices';
import type { Method } from '../problem/problem';
import type { ApiSettings as Settings, Goal } from '../problem/settings';

export type { Goal, ImportChoices, Method, Settings };

export interface ModelSettings extends Pick<
  Settings,
  'beta' | 'alpha' | 'method' | 'gap' | 'absGap' | 'timeLimit'
> {
  /** In the model language. `beta` replaces the probability in this text. */
  model: string;
}

/** A table with one row per scenario. A portfolio's are losses: positive is bad. */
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
  /** 'unbounded' is never returned: such a model is refused. */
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

/** The record of `tailbound solve --model --json`. `var` and `cvar` are of the largest shortfall. */
export interface ModelResult extends Omit<
  Result,
  'goal' | 'varRank' | 'level' | 'expectedReturn' | 'broken' | 'assets' | 'weights'
> {
  /** When maximising, `bound` is an upper bound. */
  sense: 'minimize' | 'maximize';
  variables: Record<string, number> | null;
  /** For each line of the chance constraint. Scenarios count from 1. */
  failures: { line: number; probability: number; scenarios: number[] }[];
}

export interface Control {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Solves a model, whose random names are the table's columns. */
export function solve(
  scenarios: Scenarios,
  settings: ModelSettings,
  control?: Control,
): Promise<ModelResult>;
/**
 * Solves on a worker thread. Aborting resolves with the best result so far and the status
 * 'stopped'. Bad input rejects with an error whose `name` is 'InputError'.
 */
export function solve(
  scenarios: Scenarios,
  settings?: Settings,
  control?: Control,
): Promise<Result>;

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
 * Reads files into losses, joining them by date. A choice that is absent is guessed; the kind 'values'
 * is for a model. An unusable or ambiguous file rejects with an error whose `name` is 'InputError'.
 */
export function importScenarios(
  files: { name: string; bytes: Uint8Array }[],
  choices?: ImportChoices,
): Promise<Imported>;
