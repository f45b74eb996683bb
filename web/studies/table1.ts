// Reruns the experiment of section 5, and sets its outcomes beside the paper's Table 1.
import { PAPER_GENERATOR, PAPER_SETTINGS } from '../problem/paper-example';
import type { PortfolioProblem, Scenarios } from '../problem/problem';
import type { SolveResult } from '../problem/result';
import type { Solver } from '../runtime/solver';
import type { Table } from '../ui/charts/chart';
import { formatCount } from '../ui/charts/format';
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

const COLUMNS = [
  'Method',
  'VaR',
  'Paper’s VaR',
  'VP',
  'Paper’s VP',
  'Seconds',
  'Paper’s seconds',
  'Nodes',
  'Solved',
];

function cellsOf(row: Row, count: Count, outcomes: Outcome[]): string[] {
  const results = outcomes
    .filter((outcome) => outcome.row === row && outcome.count === count)
    .map(({ result }) => result);
  // A mean over only the seeds that found a portfolio could not be compared with the other rows.
  const solutions = results.every(({ solution }) => solution)
    ? results.map(({ solution }) => solution!)
    : [];
  const solved = results.filter(({ status }) => status === 'optimal').length;
  const [printedVar, printedViolation, printedTime] = row.printed?.[count] ?? ['–', '–', '–'];
  const mean = (figures: number[], write: (value: number) => string): string => {
    if (figures.length === 0) return results.length > 0 ? '–' : '';
    return write(figures.reduce((sum, value) => sum + value, 0) / figures.length);
  };
  const [vars, violations] = (['var', 'violationProbability'] as const).map((figure) =>
    solutions.map((it) => it[figure]),
  );
  const [seconds, nodes] = [results.map((it) => it.seconds), results.map((it) => it.nodes)];
  return [
    solved < results.length ? row.label.replace('Exact optimum', 'Best found') : row.label,
    mean(vars!, (value) => value.toFixed(2)),
    printedVar,
    mean(violations!, (value) => value.toFixed(3)),
    printedViolation,
    mean(seconds, (value) => (value < 0.01 ? '< 0.01' : value.toFixed(2))),
    printedTime,
    mean(nodes, formatCount),
    results.length > 0 ? `${solved} of ${results.length}` : '',
  ];
}

/** Means over the seeds that have ended. Our cells are empty until one has. */
export function summarise(count: Count, outcomes: Outcome[]): Table {
  return { columns: COLUMNS, rows: ROWS.map((row) => cellsOf(row, count, outcomes)) };
}

export function titleOf(count: Count): string {
  return formatCount(count, 'scenario');
}

export const HOW_TO_READ = [
  'VP is the probability of a loss above the method’s own level m. “Solved” counts the seeds on which the method proved its own objective to within its tolerance.',
  'The paper’s scenarios were never published, so ours are other draws from the same distributions. The fewer the scenarios, the more the figures differ by chance.',
  'The paper’s times are from MATLAB and Xpress on a 3.4 GHz Pentium 4.',
  'Rows (a) and (b) take feasible points from Tailbound’s local search, since the paper omits its own. Row (e) is GLPK alone, with the paper’s single M; at its time limit it shows its best portfolio, if every seed found one.',
  'Rows (c) and (d) solve the same problem, and differ only in the level m that they report.',
];
