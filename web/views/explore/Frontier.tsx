import { dot, line } from '@observablehq/plot';
import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import type { PortfolioProblem } from '../../problem/problem';
import { varied } from '../../problem/subject';
import { changeMandate, hasNavigation, isFree, showView } from '../../state/store';
import { useStudy } from '../../state/use-live';
import type { Findings } from '../../studies/study';
import {
  NO_FLOOR,
  planFrontier,
  pointsOf,
  unprovedLabel,
  type Solved,
  type Studied,
  type Swept,
} from '../../studies/sweeps';
import { bottomAxis, CHART_HEIGHT, leftAxis, MARGINS, type Chart } from '../../ui/charts/chart';
import { Figure } from '../../ui/charts/Figure';
import {
  formatAmount,
  formatTick,
  METHOD_NAMES,
  methodColour,
  type Unit,
} from '../../ui/charts/format';
import { picking } from '../../ui/charts/picking';
import { Select } from '../../ui/controls/fields';
import { Amount, CurrentWeights, StudyLead, useCurrent } from './StudyLead';
import { dotStyle, unprovedLegend } from './sweep-chart';

function frontierChart(
  points: Swept[],
  current: Solved | undefined,
  unit: Unit,
  onPick?: (floor: number) => void,
): Chart {
  const curves = (['auto', 'cvar'] as const).map((method) => ({
    label: METHOD_NAMES[method],
    colour: methodColour(method),
    points: pointsOf(points, method),
  }));
  const own = curves[0]!.points;
  const place = { x: 'var', y: 'expectedReturn' };
  const amount = (value: number): string => formatAmount(value, unit, 4);
  const tick = (value: number): string => formatTick(value, unit);
  const ends = [...own.slice(0, 1), ...own.slice(-1)].map(
    (end) => `a return of ${amount(end.expectedReturn)} at a VaR of ${amount(end.var)}`,
  );
  return {
    height: CHART_HEIGHT + 80,
    description: `The frontier runs from ${ends.join(' to ')}.`,
    legend: [
      ...curves.map((curve) => ({ ...curve, shape: 'line' as const })),
      ...unprovedLegend(curves),
    ],
    plot: () => ({
      ...MARGINS,
      marginLeft: 54,
      x: { nice: 5, inset: 8 },
      y: { nice: 4, inset: 8 },
      marks: [
        leftAxis({ label: 'Expected return', format: tick }),
        bottomAxis({ label: 'Value-at-Risk', format: tick }),
        curves
          .toReversed()
          .map(({ colour, points: shown }) => [
            line(shown, { ...place, stroke: colour, strokeWidth: 1.25 }),
            dot(shown, { ...place, ...dotStyle(colour), r: shown === own ? 4 : 2.5 }),
          ]),
        current && dot([current], { ...place, r: 9, stroke: 'var(--ink)', strokeWidth: 1.5 }),
        onPick &&
          picking(
            own,
            (point) => [point.var, point.expectedReturn],
            ({ at }) => onPick(at),
          ),
      ],
    }),
    table: () => ({
      columns: ['Method', 'Return floor', 'Expected return', 'VaR', 'CVaR'],
      rows: curves.flatMap(({ label, points: shown }) =>
        shown.map((point) => [
          label + unprovedLabel(point),
          point.at === NO_FLOOR ? 'none' : tick(point.at),
          ...[point.expectedReturn, point.var, point.cvar].map(amount),
        ]),
      ),
    }),
  };
}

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
