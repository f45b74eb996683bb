import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { Figure } from '../../ui/charts/Figure';
import { changeSettings, isFree } from '../../state/store';
import { useStudy, type Findings } from '../../state/study';
import type { Method } from '../../problem/problem';
import { Amount } from './Amount';
import { StudyLead } from './StudyLead';
import { pointsOf, sweep, varied, type Subject, type Swept } from './subject';
import { curveOf, sweepChart, type Quantity } from './sweep-chart';

const BETAS = [0.8, 0.825, 0.85, 0.875, 0.9, 0.925, 0.95, 0.975, 0.99];

function methodsOf({ objective }: Subject): Method[] {
  return ['auto', objective ? 'convex' : 'cvar'];
}

function plan(subject: Subject, signal: AbortSignal): Promise<Swept | null>[] {
  return sweep(BETAS, (beta) => varied(subject, { beta }), methodsOf(subject), signal);
}

function goalOf({ objective, unit }: Subject) {
  return objective
    ? { ...objective, value: (point: Swept) => point.objective }
    : { name: 'VaR', unit, value: (point: Swept) => point.var };
}

function chartsOf(
  { question: subject, points }: Findings<Subject, Swept>,
  current: number,
  onPick?: (beta: number) => void,
) {
  const x = { name: 'Confidence level β', unit: 'plain' as const, values: BETAS, current, onPick };
  const chart = (y: Quantity & { value: (point: Swept) => number }, methods = methodsOf(subject)) =>
    sweepChart(
      x,
      y,
      methods.map((method) => curveOf(points, method, y.value)),
    );
  const work = { name: 'Nodes', unit: 'count' as const, fromZero: true };
  return {
    goal: chart(goalOf(subject)),
    cvar: chart({ name: 'CVaR', unit: subject.unit, value: (it) => it.cvar }),
    work: chart({ ...work, value: (it) => it.nodes }, ['auto']),
  };
}

function findingOf({ question: subject, points }: Findings<Subject, Swept>): ComponentChildren {
  const found = pointsOf(points, 'auto');
  const { name, unit, value } = goalOf(subject);
  const [first, last] = [found[0], found.at(-1)].map(
    (point) =>
      point && (
        <>
          <Amount of={point} value={value(point)} unit={unit} /> at β&nbsp;=&nbsp;{point.at}
        </>
      ),
  );
  return (
    found.length > 1 && (
      <>
        The {subject.objective ? name.toLowerCase() : name} goes from {first} to {last}.
      </>
    )
  );
}

const setBeta = (beta: number): void => changeSettings({ beta });

interface Props {
  subject: Subject;
  /** A figure of the solution at the β in the controls. */
  children?: ComponentChildren;
}

export function BetaSweep({ subject, children }: Props) {
  const study = useStudy(varied(subject, { beta: BETAS[0] }), plan);
  const { findings } = study;
  const { beta } = subject.problem;
  const onPick = isFree('beta') ? setBeta : undefined;
  const charts = useMemo(
    () => findings && chartsOf(findings, beta, onPick),
    [findings, beta, onPick],
  );
  return (
    <>
      <StudyLead
        study={study}
        question="What does more confidence cost?"
        finding={findings && findingOf(findings)}
      />
      <div class="figures">
        <Figure title="What β costs" chart={charts?.goal ?? null}>
          Each point is solved anew for its own β. The nearer β is to 1, the fewer scenarios may be
          given up.
        </Figure>
        <Figure title="What lies beyond" chart={charts?.cvar ?? null}>
          {subject.problem.kind === 'model'
            ? 'The mean shortfall of the same solutions in their worst 1 − β of outcomes. A chance constraint ignores how badly it fails.'
            : 'The mean loss in the tail of the same solutions. Seeking the least VaR ignores how large those losses are.'}
        </Figure>
        <Figure title="The work of the proof" chart={charts?.work ?? null}>
          The nodes that the search visited.{' '}
          {onPick && 'Click a point in any of these charts to set β.'}
        </Figure>
        {children}
      </div>
    </>
  );
}
