// Where a portfolio's risk comes from: its assets, and its worst periods.
import type { RiskReport } from '../../problem/analysis';
import { varName } from '../../problem/subject';
import { solver } from '../../runtime/browser';
import type { Task } from '../../runtime/live';
import type { Answer } from '../../state/portfolio-answer';
import { useLive } from '../../state/use-live';
import { DataTable } from '../../ui/charts/DataTable';
import { formatAmount, formatCount, formatPercent } from '../../ui/charts/format';
import { Fault } from '../../ui/controls/notices';
import { inMoney, periodIn } from '../answer/units';

/** Smaller weights show as 0%, and their rows would only lengthen the report. */
const LEAST_WEIGHT = 5e-5;

/** The report comes with what it was made for, so that it is never set beside other weights. */
type Asked = Pick<Answer, 'problem' | 'dataset'> & Pick<Answer['best'], 'evaluation'>;
type Reported = Asked & RiskReport;

function Contributions({ evaluation, dataset, problem, contributions, neighbours }: Reported) {
  const { point, level, cvar } = evaluation;
  const amount = (value: number | undefined): string => formatAmount(value, dataset.unit);
  const held = [...point.keys()].filter((j) => Math.abs(point[j]!) >= LEAST_WEIGHT);
  held.sort((a, b) => contributions.level[b]! - contributions.level[a]!);
  const isVar = problem.goal.kind === 'least-var' && level === evaluation.var;
  const name = isVar ? 'VaR' : 'level';
  const rest = point.length - held.length;
  return (
    <div class="stack">
      <DataTable
        label="Contributions of each asset"
        columns={['Asset', 'Weight', `Part of the ${name}`, 'Part of the CVaR']}
        rows={[
          ...held.map((j) => [
            problem.scenarios.names[j],
            formatPercent(point[j]),
            amount(contributions.level[j]),
            amount(contributions.cvar[j]),
          ]),
          ['Portfolio', '100%', amount(level), amount(cvar)].map((it) => <strong>{it}</strong>),
        ]}
      />
      <p class="hint">
        One scenario alone is noise, so the parts of the {name} are a mean over the{' '}
        {formatCount(neighbours, 'scenario')} nearest to it, the nearer counting more, adjusted to
        sum to it. The parts of the CVaR are means over the tail.
        {rest > 0 && ` Not held: ${formatCount(rest, 'asset')}.`}
      </p>
    </div>
  );
}

function WorstPeriods({ worst, dataset }: Reported) {
  const hasMoney = inMoney(0, dataset) !== null;
  return (
    <DataTable
      label="Worst periods"
      columns={[
        `Worst ${periodIn(dataset) ?? 'scenario'}s`,
        'Loss',
        ...(hasMoney ? ['Money'] : []),
      ]}
      rows={worst.map(({ scenario, loss }) => [
        dataset.labels?.[scenario] ?? `Scenario ${formatCount(scenario + 1)}`,
        formatAmount(loss, dataset.unit),
        ...(hasMoney ? [inMoney(loss, dataset)] : []),
      ])}
    />
  );
}

async function report(asked: Asked, task: Task<Reported>): Promise<void> {
  const { point, level } = asked.evaluation;
  task.publish({ ...asked, ...(await solver.call('riskReport', asked.problem, point, level)) });
}

export function RiskSources({ answer }: { answer: Answer }) {
  const { problem, dataset, best } = answer;
  const { value, error, phase } = useLive(
    { problem, dataset, evaluation: best.evaluation },
    report,
  );
  if (error) return <Fault title="The risk could not be broken down." message={error.message} />;
  if (!value) return <p class="hint">Loading…</p>;
  const amount = (loss: number): string => formatAmount(loss, value.dataset.unit);
  return (
    <div class="stack" aria-busy={phase === 'running'}>
      <p data-testid="normal-var">
        This portfolio’s {varName(value)} in the scenarios is{' '}
        <strong>{amount(value.evaluation.var)}</strong>. A normal distribution with the same mean
        and variance would give <strong>{amount(value.normalVar)}</strong>.
      </p>
      <div class="risk-sources">
        <Contributions {...value} />
        <WorstPeriods {...value} />
      </div>
    </div>
  );
}
