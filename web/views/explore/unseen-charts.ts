import { axisY, dot, gridX, ruleX, ruleY, text, type Markish } from '@observablehq/plot';
import { unprovedLabel, type Swept } from '../../studies/sweeps';
import { sampleSizes, type Tested } from '../../studies/unseen';
import {
  bottomAxis,
  CHART_HEIGHT,
  MARGINS,
  type Axis,
  type Chart,
  type LegendEntry,
} from '../../ui/charts/chart';
import {
  formatAmount,
  formatCount,
  formatPercent,
  formatTick,
  METHOD_NAMES,
  methodColour,
  type Unit,
} from '../../ui/charts/format';
import { outsideLabel } from '../answer/wording';
import { curveOf, sweepChart } from './sweep-chart';

function methodOf({ method, alpha, proved }: Tested, unit: Unit): string {
  if (method !== 'auto') return METHOD_NAMES[method];
  if (alpha > 0) return `α = ${formatTick(alpha, unit)}`;
  return proved ? 'Exact optimum' : 'Best found';
}

const nameOf = (it: Tested, unit: Unit): string =>
  methodOf(it, unit) + unprovedLabel(it) + outsideLabel(it);

export function formatInterval({ test: { interval } }: Tested): string {
  return interval?.map((end) => formatPercent(end, 1)).join(' to ') ?? '–';
}

const LEGEND: LegendEntry[] = [
  { label: 'Fitted scenarios', colour: 'var(--edge)', shape: 'ring' },
  { label: 'Unseen scenarios', colour: methodColour('auto'), shape: 'dot' },
];

const row = (_: unknown, index: number): number => index;
const colour = ({ method }: Tested): string => methodColour(method);

/** One row for each method, with a figure on the fitted scenarios and on the unseen ones. */
function beforeAndAfter(
  rows: Tested[],
  unit: Unit,
  axis: Axis,
  [before, after]: [(it: Tested) => number, (it: Tested) => number],
  behind: Markish,
): Chart['plot'] {
  return () => ({
    ...MARGINS,
    marginTop: 16,
    marginLeft: 144,
    x: { nice: 4, inset: 6 },
    y: { type: 'point', domain: rows.map(row), padding: 0.5 },
    marks: [
      gridX({ tickSpacing: 70, stroke: 'var(--rule)', strokeOpacity: 1 }),
      bottomAxis(axis),
      axisY({
        label: null,
        tickSize: 0,
        tickPadding: 10,
        fill: 'var(--ink)',
        tickFormat: (i: number) => nameOf(rows[i]!, unit).replace(' (', '\n('),
      }),
      behind,
      dot(rows, { x: before, y: row, r: 6.5, stroke: 'var(--edge)', strokeWidth: 1.25 }),
      dot(rows, { x: after, y: row, r: 3.75, fill: colour }),
    ],
  });
}

export function violationRateChart(rows: Tested[], beta: number, unit: Unit): Chart {
  const spoken = rows.map((it) => `${nameOf(it, unit)} ${formatPercent(it.test.rate, 1)}`);
  const end = (side: 0 | 1) => (it: Tested) => it.test.interval?.[side] ?? it.test.rate;
  return {
    height: CHART_HEIGHT,
    description: `Violation rates on unseen scenarios: ${spoken.join(', ')}.`,
    legend: LEGEND,
    plot: beforeAndAfter(
      rows,
      unit,
      { label: 'Violation rate', format: (rate) => formatTick(rate, 'fraction') },
      [(it) => it.violationProbability, (it) => it.test.rate],
      [
        ruleX([1 - beta], { stroke: 'var(--ink)' }),
        text(['1 − β'], { x: 1 - beta, frameAnchor: 'top', dy: -14, fill: 'var(--ink)' }),
        ruleY(rows, { x1: end(0), x2: end(1), y: row, stroke: colour, strokeWidth: 2 }),
      ],
    ),
    table: () => ({
      columns: ['Method', 'Level', 'Fitted', 'Unseen', 'Violations', '95% interval'],
      rows: rows.map((it) => [
        nameOf(it, unit),
        formatAmount(it.level, unit),
        formatPercent(it.violationProbability),
        formatPercent(it.test.rate),
        `${formatCount(it.test.violations)} of ${formatCount(it.test.scenarios)}`,
        formatInterval(it),
      ]),
    }),
  };
}

export function unseenVarChart(rows: Tested[], unit: Unit): Chart {
  const amount = (value: number): string => formatAmount(value, unit);
  const spoken = rows.map((it) => `${nameOf(it, unit)} ${amount(it.test.var)}`);
  const ends = [(it: Tested) => it.var, (it: Tested) => it.test.var] as const;
  return {
    height: CHART_HEIGHT,
    description: `VaR on unseen scenarios: ${spoken.join(', ')}.`,
    legend: LEGEND,
    plot: beforeAndAfter(
      rows,
      unit,
      { label: 'Value-at-Risk', format: (loss) => formatTick(loss, unit) },
      [...ends],
      ruleY(rows, { x1: ends[0], x2: ends[1], y: row, stroke: 'var(--body-of-losses)' }),
    ),
    table: () => ({
      columns: ['Method', 'Fitted VaR', 'Unseen VaR', 'Fitted CVaR', 'Unseen CVaR'],
      rows: rows.map((it) => [
        nameOf(it, unit),
        ...[it.var, it.test.var, it.cvar, it.test.cvar].map(amount),
      ]),
    }),
  };
}

/** The rate on the unseen scenarios, against the number of fitted ones. */
export function sampleSizeChart(points: Tested[], full: Tested[], beta: number, unit: Unit): Chart {
  const rate = (point: Swept): number => (point as Tested).test.rate;
  const curves = full
    .filter(({ method }) => method === 'auto' || method === 'convex')
    .map((last) => {
      const alike = points.filter(({ alpha }) => alpha === last.alpha);
      const curve = curveOf(alike, last.method, rate);
      const label = methodOf({ ...last, proved: curve.points.every((it) => it.proved) }, unit);
      return { ...curve, label, dashed: last.alpha > 0 };
    });
  const values = sampleSizes(full[0]!.at);
  return sweepChart(
    { name: 'Scenarios fitted', unit: 'count', values, logarithmic: true },
    { name: 'Unseen violation rate', unit: 'fraction', fromZero: true },
    curves,
    [{ label: 'Allowed: 1 − β', colour: 'var(--ink)', value: 1 - beta }],
  );
}
