import type { ModelResult, Result } from '../api/tailbound';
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

const MOST_LISTED = 10;

const plain = (value: number): string => String(Number(value.toPrecision(6)));
const percent = (value: number): string => `${plain(100 * value)}%`;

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

function describeObjective({ goal, method, alpha }: Result, amount: typeof plain): string {
  if (goal.kind === 'best-return') return `best return with a VaR within ${amount(goal.varLimit)}`;
  if (goal.kind === 'least-probability') {
    return `least probability of losing more than ${amount(goal.lossLimit)}`;
  }
  if (method === 'cvar' || method === 'convex') return 'least CVaR';
  return alpha > 0 ? `least level m at α = ${amount(alpha)}` : 'least VaR';
}

function describeFailures({ probability, scenarios }: ModelResult['failures'][number]): string {
  if (scenarios.length === 0) return 'always holds';
  const rest = scenarios.length - MOST_LISTED;
  const listed = scenarios.slice(0, MOST_LISTED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
  const noun = scenarios.length === 1 ? 'scenario' : 'scenarios';
  return `fails with probability ${percent(probability)}, in ${noun} ${listed}`;
}

function pointRows(record: ResultRecord): string[][] | null {
  if ('variables' in record) {
    const values = Object.entries(record.variables ?? {}).map(([name, x]) => [name, plain(x)]);
    return record.variables && [['Variable', 'Value'], ...values];
  }
  const weights = record.weights?.map((weight, j) => {
    // Rounding first keeps a weight of −1e-17 from showing as −0.00%.
    const rounded = Math.round(weight * 1e4) / 100 + 0;
    return [record.assets[j]!, `${rounded.toFixed(2)}%`.padStart(8)];
  });
  return weights ? [['Asset', '  Weight'], ...weights] : null;
}

/** The readable form of a result. `fraction` says that losses read best as percentages. */
export function summarise(record: ResultRecord, fraction: boolean): string {
  const { status, beta, gap, violationProbability, method, nodes, seconds } = record;
  const isModel = 'variables' in record;
  const amount = fraction && !isModel ? percent : plain;
  const rows = [['Status', isModel && status === 'infeasible' ? status : describeStatus(record)]];
  const add = (label: string, value: number | null, write: typeof plain, remark = ''): void => {
    if (value !== null) rows.push([label, write(value) + (remark && ` (${remark})`)]);
  };
  const searched = isModel || status !== 'evaluated';
  if (searched) {
    if (!isModel) rows.push(['Goal', describeObjective(record, amount)]);
    const write = !isModel && record.goal.kind === 'least-probability' ? percent : amount;
    add('Objective', record.objective, write);
    add('Bound', record.bound, write, gap === null ? '' : describeGap(gap));
  }
  if (isModel) {
    add('Violation', violationProbability, percent, `${percent(1 - beta)} is allowed`);
    rows.push(...record.failures.map((line) => [`Line ${line.line}`, describeFailures(line)]));
  } else {
    const rank = `worst loss no. ${record.varRank} of ${record.scenarios}`;
    add(`VaR at ${percent(beta)}`, record.var, amount, rank);
    add('CVaR', record.cvar, amount);
    add('Expected return', record.expectedReturn, amount);
    const level = `probability of a loss above ${amount(record.level ?? 0)}`;
    add('Violation', violationProbability, percent, level);
    rows.push(...record.broken.map((limit) => ['Limit not met', limit]));
  }
  // The warnings' messages go to standard error, which a saved answer would lose.
  for (const { kind, asset, date } of record.warnings) {
    rows.push(['Warning', [kind, asset, date].filter(Boolean).join(', ')]);
  }
  if (searched) rows.push(['Search', `${method}, ${nodes} nodes, ${seconds.toFixed(3)} s`]);
  const point = pointRows(record);
  return alignColumns(rows) + (point ? `\n\n${alignColumns(point)}` : '');
}
