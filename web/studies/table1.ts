// Reruns the experiment of section 5. The view and `npm run table1` share this; it needs no DOM.
import { PAPER_GENERATOR, PAPER_SETTINGS } from '../problem/paper-example';
import type { PortfolioProblem, Scenarios } from '../problem/problem';
import type { SolveResult } from '../problem/result';
import type { Solver } from '../runtime/solver';
import { COUNTS, ROWS, type Count, type Row } from './table1-rows';

export const SIZES = {
  quick: { counts: [100, 1000], seeds: [1] },
  full: { counts: [...COUNTS], seeds: [1, 2, 3, 4, 5] },
} satisfies Record<string, { counts: Count[]; seeds: number[] }>;

export type Size = keyof typeof SIZES;

export const DEFAULT_MIP_SECONDS = 5;
/** For the other methods. It is there for slow machines, and should never be reached. */
const SECONDS = 600;

export interface Trial {
  count: Count;
  seed: number;
  row: Row;
}

export type Outcome = Trial & { result: SolveResult };

/** The MIP comes last, since it runs to its time limit. */
export function trialsOf(size: Size): Trial[] {
  const { counts, seeds } = SIZES[size];
  const trials = counts.flatMap((count) =>
    seeds.flatMap((seed) => ROWS.map((row) => ({ count, seed, row }))),
  );
  const lateness = ({ count, row }: Trial): number =>
    Number(row.options.method === 'mip' && count > COUNTS[0]);
  return trials.sort((a, b) => lateness(a) - lateness(b));
}

function problem14(scenarios: Scenarios, alpha: number): PortfolioProblem {
  const { minWeight, maxWeight, ...settings } = PAPER_SETTINGS;
  return {
    kind: 'portfolio',
    scenarios,
    alpha,
    ...settings,
    minWeights: scenarios.names.map(() => minWeight),
    maxWeights: scenarios.names.map(() => maxWeight),
    constraints: [],
    goal: { kind: 'least-var' },
  };
}

interface Control {
  mipSeconds: number;
  /** A trial that an abort cuts short has no outcome. */
  signal?: AbortSignal;
  onOutcome: (outcome: Outcome) => void;
}

/** Runs as many trials at once as the solver has workers. */
export async function runTrials(
  solver: Solver,
  trials: Trial[],
  { mipSeconds, signal, onOutcome }: Control,
): Promise<void> {
  const drawn = new Map<string, Scenarios>();
  const nameOf = ({ count, seed }: Trial): string => `${count} ${seed}`;
  for (const trial of trials) {
    if (drawn.has(nameOf(trial))) continue;
    const spec = { ...PAPER_GENERATOR, count: trial.count, seed: trial.seed };
    drawn.set(nameOf(trial), await solver.call('generate', spec, 0));
  }
  await Promise.all(
    trials.map(async (trial) => {
      const { alpha, options } = trial.row;
      const timeLimit = options.method === 'mip' ? mipSeconds : SECONDS;
      const problem = problem14(drawn.get(nameOf(trial))!, alpha);
      const result = await solver.solve(problem, { ...options, timeLimit }, { signal });
      if (!signal?.aborted) onOutcome({ ...trial, result });
    }),
  );
}
