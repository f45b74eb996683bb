import type { Remarks } from '../import/warning';
import type { ResultRecord } from '../storage/export/record';
import { isGlobal } from '../problem/problem';
import { isProvedExactly, type Status } from '../problem/result';
import { alignColumns } from './terminal';

const STATUS_WORDS: Record<Status, string> = {
  optimal: 'proved optimal',
  'time-limit': 'not proved: the time limit came first',
  'memory-limit': 'not proved: the memory limit came first',
  stopped: 'not proved: the search was stopped',
  infeasible: 'no portfolio meets the limits',
  unbounded: 'the objective has no bound',
  'numerical-trouble': 'not proved: rounding errors got in the way',
  evaluated: 'evaluated, not optimised',
};

export const plain = (value: number): string => String(Number(value.toPrecision(6)));
export const percent = (value: number): string => `${plain(100 * value)}%`;

/** A proof to a wide gap, or of a stand-in's optimum, does not make an answer optimal. */
export function describeStatus(record: Pick<ResultRecord, 'status' | 'gap' | 'method'>): string {
  const { status, gap, method } = record;
  if (status !== 'optimal') return STATUS_WORDS[status];
  const proof = isProvedExactly(record)
    ? STATUS_WORDS.optimal
    : `proved to within ${Number((100 * gap!).toPrecision(2))}%`;
  if (!method || isGlobal({ method })) return proof;
  return `${proof} for ${method === 'cvar' ? 'the CVaR' : 'the convex approximation'} only`;
}

const describeGap = (gap: number): string =>
  gap <= 1e-6 ? 'gap within 0.0001%' : `gap ${Number((100 * gap).toPrecision(2))}%`;

function describeObjective({ goal, method, alpha }: ResultRecord, amount: typeof plain): string {
  if (goal.kind === 'best-return') return `best return with a VaR within ${amount(goal.varLimit)}`;
  if (goal.kind === 'least-probability') {
    return `least probability of losing more than ${amount(goal.lossLimit)}`;
  }
  if (method === 'cvar' || method === 'convex') return 'least CVaR';
  return alpha > 0 ? `least level m at α = ${amount(alpha)}` : 'least VaR';
}

/** The objective and its bound, as far as they are known. */
export function standingRows(
  { objective, bound, gap }: Pick<ResultRecord, 'objective' | 'bound' | 'gap'>,
  write: typeof plain,
): string[][] {
  const remark = gap === null ? '' : ` (${describeGap(gap)})`;
  return [
    ...(objective === null ? [] : [['Objective', write(objective)]]),
    ...(bound === null ? [] : [['Bound', write(bound) + remark]]),
  ];
}

/** The messages go to standard error, which a saved answer would lose. */
export function warningRows({ warnings }: Remarks): string[][] {
  const briefs = warnings.map(({ kind, asset, date }) =>
    [kind, asset, date].filter(Boolean).join(', '),
  );
  return briefs.map((brief) => ['Warning', brief]);
}

/** The readable form of a result. `fraction` says that amounts read best as percentages. */
export function summarise(record: ResultRecord, fraction: boolean): string {
  const amount = fraction ? percent : plain;
  const objective = record.goal.kind === 'least-probability' ? percent : amount;
  const searched = record.status !== 'evaluated';
  const rows: string[][] = [['Status', describeStatus(record)]];
  const add = (label: string, value: number | null, write: typeof plain, remark = ''): void => {
    if (value !== null) rows.push([label, write(value) + (remark && ` (${remark})`)]);
  };
  if (searched) {
    rows.push(['Goal', describeObjective(record, amount)]);
    rows.push(...standingRows(record, objective));
  }
  const rank = `worst loss no. ${record.varRank} of ${record.scenarios}`;
  add(`VaR at ${percent(record.beta)}`, record.var, amount, rank);
  add('CVaR', record.cvar, amount);
  add('Expected return', record.expectedReturn, amount);
  const level = `probability of a loss above ${amount(record.level ?? 0)}`;
  add('Violation', record.violationProbability, percent, level);
  rows.push(...record.broken.map((limit) => ['Limit not met', limit]));
  rows.push(...warningRows(record));
  if (searched) {
    rows.push([
      'Search',
      `${record.method}, ${record.nodes} nodes, ${record.seconds.toFixed(3)} s`,
    ]);
  }
  if (!record.weights) return alignColumns(rows);
  const weights = record.weights.map((weight, j) => {
    // Rounding first keeps a weight of −1e-17 from showing as −0.00%.
    const rounded = Math.round(weight * 1e4) / 100 + 0;
    return [record.assets[j]!, `${rounded.toFixed(2)}%`.padStart(8)];
  });
  return `${alignColumns(rows)}\n\n${alignColumns([['Asset', '  Weight'], ...weights])}`;
}
