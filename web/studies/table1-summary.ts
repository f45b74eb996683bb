// The outcomes of the experiment as tables of text.
import type { Table } from '../ui/charts/chart';
import { formatCount } from '../ui/charts/format';
import type { Outcome } from './table1';
import { ROWS, type Count, type Row } from './table1-rows';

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
