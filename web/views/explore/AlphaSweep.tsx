import { ticks } from 'd3-array';
import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { Figure } from '../../ui/charts/Figure';
import { formatPercent, formatTick } from '../../ui/charts/format';
import { METHOD_NAMES, methodColour } from '../../ui/charts/methods';
import { changeSettings, isFree } from '../../state/store';
import { useStudy, type Findings } from '../../state/study';
import { Amount } from './Amount';
import { StudyLead } from './StudyLead';
import { pointsOf, sweep, unprovedLabel, varied, type Subject, type Swept } from './subject';
import { curveOf, sweepChart, type Reference } from './sweep-chart';

const alphasOf = ({ mostAlpha }: Subject): number[] => ticks(0, mostAlpha, 14);

function plan(subject: Subject, signal: AbortSignal): Promise<Swept | null>[] {
  return [
    ...sweep([0], () => subject, ['convex'], signal),
    ...sweep(alphasOf(subject), (alpha) => varied(subject, { alpha }), ['auto'], signal),
  ];
}

function chartsOf(
  { question: subject, points }: Findings<Subject, Swept>,
  current: number,
  onPick?: (alpha: number) => void,
) {
  const { objective, unit, problem } = subject;
  const x = { name: 'Conservativeness α', unit, values: alphasOf(subject), current, onPick };
  const curve = (value: (point: Swept) => number) => curveOf(points, 'auto', value);
  const convex = (label: string, value: (point: Swept) => number): Reference[] =>
    pointsOf(points, 'convex').map((it) => ({
      label: label + unprovedLabel(it),
      colour: methodColour(objective ? 'convex' : 'cvar'),
      value: value(it),
    }));
  const dashed = <Line,>(line: Line): Line => ({ ...line, dashed: true });
  const allowed = { label: 'Allowed: 1 − β', colour: 'var(--ink)', value: 1 - problem.beta };
  return {
    cost: objective
      ? sweepChart(
          x,
          objective,
          [curve((it) => it.objective)],
          convex(METHOD_NAMES.convex, (it) => it.objective),
        )
      : sweepChart(
          x,
          { name: 'Loss', unit },
          [
            { ...curve((it) => it.var), label: 'VaR' },
            dashed({ ...curve((it) => it.level), label: 'Level m' }),
          ],
          [
            ...convex('CVaR portfolio: VaR', (it) => it.var),
            ...convex('CVaR portfolio: m', (it) => it.level).map(dashed),
          ],
        ),
    violation: sweepChart(
      x,
      { name: 'Violation probability', unit: 'fraction', fromZero: true },
      [curve((it) => it.violationProbability)],
      [
        ...convex(
          objective ? METHOD_NAMES.convex : 'CVaR portfolio',
          (it) => it.violationProbability,
        ),
        allowed,
      ],
    ),
    work: sweepChart(x, { name: 'Nodes', unit: 'count', fromZero: true }, [
      curve((it) => it.nodes),
    ]),
  };
}

function findingOf({ question: subject, points }: Findings<Subject, Swept>): ComponentChildren {
  const found = pointsOf(points, 'auto');
  const [first, last] = [found[0], found.at(-1)];
  if (!first || !last || first === last) return null;
  const { name, unit } = subject.objective ?? { name: 'VaR', unit: subject.unit };
  const value = (point: Swept): number => (subject.objective ? point.objective : point.var);
  const alpha = ({ at }: Swept): string => formatTick(at, subject.unit);
  return (
    <>
      From α = {alpha(first)} to {alpha(last)}, the {subject.objective ? name.toLowerCase() : name}{' '}
      goes from <Amount of={first} value={value(first)} unit={unit} /> to{' '}
      <Amount of={last} value={value(last)} unit={unit} />, and the violation probability from{' '}
      {formatPercent(first.violationProbability, 1)} to{' '}
      {formatPercent(last.violationProbability, 1)}.
    </>
  );
}

const setAlpha = (alpha: number): void => changeSettings({ alpha });

interface Props {
  subject: Subject;
  /** A figure of the solution at the α in the controls. */
  children?: ComponentChildren;
}

export function AlphaSweep({ subject, children }: Props) {
  const study = useStudy(varied(subject, { alpha: 0 }), plan);
  const { findings } = study;
  const { alpha } = subject.problem;
  const onPick = isFree('alpha') ? setAlpha : undefined;
  const charts = useMemo(
    () => findings && chartsOf(findings, alpha, onPick),
    [findings, alpha, onPick],
  );
  return (
    <>
      <StudyLead
        study={study}
        question="What does a more conservative approximation cost, and what does it buy?"
        finding={findings && findingOf(findings)}
      />
      <div class="figures">
        <Figure title="What α costs" chart={charts?.cost ?? null}>
          {subject.objective
            ? 'α = 0 is the exact problem. A larger α allows fewer solutions, so the goal can only suffer.'
            : 'α = 0 is the exact problem. The promised level m rises with α, but stays within α of the VaR. The convex approximation finds the portfolio of least CVaR, and promises that CVaR as its m.'}
        </Figure>
        <Figure title="The margin it leaves" chart={charts?.violation ?? null}>
          How often{' '}
          {subject.problem.kind === 'model'
            ? 'the chance constraint fails'
            : 'the level is exceeded'}
          . At α = 0 a solution may use all that is allowed; with α above 0, near misses use part of
          it.
        </Figure>
        <Figure title="The work of the proof" chart={charts?.work ?? null}>
          The nodes that the search visited.{' '}
          {onPick && 'Click a point in any of these charts to set α.'}
        </Figure>
        {children}
      </div>
    </>
  );
}
