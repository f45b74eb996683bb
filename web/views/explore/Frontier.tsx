import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import type { PortfolioProblem } from '../../problem/problem';
import { varied } from '../../problem/subject';
import { changeMandate, hasNavigation, isFree, showView } from '../../state/store';
import { useStudy } from '../../state/study';
import type { Findings } from '../../studies/study';
import { NO_FLOOR, planFrontier, pointsOf, type Studied, type Swept } from '../../studies/sweeps';
import { Figure } from '../../ui/charts/Figure';
import { formatAmount, formatTick } from '../../ui/charts/format';
import { Select } from '../../ui/controls/Select';
import { Amount } from './Amount';
import { CurrentWeights, useCurrent } from './CurrentWeights';
import { frontierChart } from './frontier-chart';
import { StudyLead } from './StudyLead';

type Portfolios = Studied<PortfolioProblem>;

function load(floor: number): void {
  if (!isFree('limits')) return;
  changeMandate({ minReturn: floor === NO_FLOOR ? undefined : floor, goal: { kind: 'least-var' } });
}

function findingOf({ question, points }: Findings<Portfolios, Swept>): ComponentChildren {
  const found = pointsOf(points, 'auto');
  const [first, last] = [found[0], found.at(-1)];
  if (!first || !last) return null;
  const { unit } = question;
  const risk = (point: Swept) => <Amount of={point} value={point.var} unit={unit} />;
  return (
    <>
      The safest portfolio{!first.proved && ' found'} returns{' '}
      {formatAmount(first.expectedReturn, unit)} at a VaR of {risk(first)}.{' '}
      {first !== last && (
        <>
          A return of {formatAmount(last.expectedReturn, unit)} takes a VaR of {risk(last)}.
        </>
      )}
    </>
  );
}

/** The subject's goal is the least VaR. */
export function Frontier({ subject }: { subject: Portfolios }) {
  const study = useStudy(varied(subject, { minReturn: undefined }), planFrontier);
  const current = useCurrent(subject);
  const { findings } = study;
  const { unit } = subject;
  const loaded = current.findings?.points[0];
  const onPick = isFree('limits') && isFree('goal') ? load : undefined;
  const chart = useMemo(
    () => findings && frontierChart(findings.points, loaded, findings.question.unit, onPick),
    [findings, loaded, onPick],
  );

  const floor = subject.problem.minReturn ?? NO_FLOOR;
  const floors = pointsOf(findings?.points ?? [], 'auto').map(({ at }) => at);
  const isSafest = findings?.points.every(({ at, proved }) => at !== NO_FLOOR || proved);
  const options = [...new Set([floor, ...floors])]
    .sort((a, b) => a - b)
    .map((value) => ({
      value,
      label:
        value === NO_FLOOR
          ? isSafest
            ? 'The safest'
            : 'The safest found'
          : `Return of at least ${formatTick(value, unit)}`,
    }));
  return (
    <>
      <StudyLead
        study={study}
        question="How much risk does each step of return take?"
        finding={findings && findingOf(findings)}
      />
      <div class="figures">
        <Figure title="Return against VaR" chart={chart}>
          Each filled point has the least VaR, or the least CVaR, for its return floor. VaR is not
          convex, so its frontier can have dents. {onPick && 'Click a point to load it.'}
        </Figure>
        <div class="stack">
          {onPick && (
            <div class="row loaded-portfolio">
              <Select name="Loaded portfolio" value={floor} options={options} onChange={load} />
              {hasNavigation.value && (
                <button
                  onClick={() => {
                    load(floor);
                    showView('solve');
                  }}
                >
                  Open in Solve
                </button>
              )}
            </div>
          )}
          <CurrentWeights current={current}>
            <span data-testid="loaded">
              {loaded
                ? `The ringed portfolio returns ${formatAmount(loaded.expectedReturn, unit)} at a VaR of ${formatAmount(loaded.var, unit)}.`
                : current.phase !== 'running' && 'No portfolio was found for this return floor.'}
            </span>
          </CurrentWeights>
        </div>
      </div>
    </>
  );
}
