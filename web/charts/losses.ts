import { rect, ruleX, ruleY, text, type Markish } from '@observablehq/plot';
import { bottomAxis, CHART_HEIGHT, HALO, leftAxis, MARGINS } from './axes';
import { DASHES, type Chart } from './chart';
import { formatAmount, formatPercent, formatTick, type Unit } from './format';
import type { Series } from './series';

const BODY_COLOUR = 'var(--body-of-losses)';
const LINE_HEIGHT = 15;
/** Room for a marker's label, in pixels. */
const LABEL_WIDTH = 90;

interface Marker {
  at: number;
  label: string;
  dashed: boolean;
}

function markersOf({ evaluation }: Series, unit: Unit): Marker[] {
  const [atRisk, level, mean] = [evaluation.var, evaluation.level, evaluation.cvar];
  const marker = (name: string, at: number, dashed: boolean): Marker => ({
    at,
    label: `${name} ${formatAmount(at, unit)}`,
    dashed,
  });
  const coincide = formatAmount(level, unit, 6) === formatAmount(atRisk, unit, 6);
  const markers = coincide
    ? [marker('VaR = m', atRisk, false)]
    : [marker('VaR', atRisk, false), marker('m', level, true)];
  return [...markers, marker('CVaR', mean, true)].sort((a, b) => a.at - b.at);
}

/** Each label has a line of its own, stepping down away from the side that the labels are on. */
function markerMarks(markers: Marker[], [low, high]: [number, number], width: number): Markish {
  const roomAfter = (at: number): number => (width * (high - at)) / (high - low);
  const leftward = markers.some(({ at }) => roomAfter(at) < LABEL_WIDTH);
  return (leftward ? markers.toReversed() : markers).map(({ at, label, dashed }, line) => {
    const x = Math.min(at, high);
    return [
      at <= high &&
        ruleX([x], {
          insetTop: (line - 1) * LINE_HEIGHT,
          stroke: 'var(--ink)',
          strokeDasharray: dashed ? DASHES : undefined,
        }),
      text([at > high ? `${label} →` : label], {
        x,
        frameAnchor: 'top',
        dx: leftward ? -5 : 5,
        dy: (line - 1) * LINE_HEIGHT,
        textAnchor: leftward ? 'end' : 'start',
        fill: 'var(--ink)',
        ...HALO,
      }),
    ].filter(Boolean) as Markish;
  });
}

/** A histogram of one portfolio's losses, with its VaR, level m and CVaR. */
export function lossesChart(series: Series, edges: number[], unit: Unit): Chart {
  const { bins, below, above } = series.distribution;
  const range: [number, number] = [edges[0]!, edges.at(-1)!];
  const atRisk = series.evaluation.var;
  const bars = bins.map((share, i) => ({ from: edges[i]!, to: edges[i + 1]!, share }));
  const tail = bars
    .filter(({ to }) => to > atRisk)
    .map((bar) => ({ ...bar, from: Math.max(bar.from, atRisk) }));
  const shape = { x1: 'from', x2: 'to', y1: 0, y2: 'share', insetRight: 0.75 };
  const markers = markersOf(series, unit);
  const tick = (loss: number): string => formatTick(loss, unit);
  return {
    height: CHART_HEIGHT,
    description: `Histogram of losses, marked at ${markers.map(({ label }) => label).join(', ')}.`,
    legend: [
      { label: 'Within the VaR', colour: BODY_COLOUR, shape: 'area' },
      { label: 'Beyond it', colour: series.colour, shape: 'area' },
    ],
    plot: (width) => ({
      ...MARGINS,
      x: { domain: range },
      y: { domain: [0, 1.15 * Math.max(...bins)] },
      marks: [
        leftAxis({ label: 'Probability', format: (share) => formatTick(share, 'fraction') }),
        bottomAxis({ label: 'Loss (a gain is negative)', format: tick }),
        rect(bars, { ...shape, fill: BODY_COLOUR }),
        rect(tail, { ...shape, fill: series.colour }),
        ruleY([0], { stroke: 'var(--edge)' }),
        markerMarks(markers, range, width - MARGINS.marginLeft),
      ],
    }),
    table: () => ({
      columns: ['Loss', 'Probability'],
      rows: [
        [`below ${tick(range[0])}`, formatPercent(below)],
        ...bars.map(({ from, to, share }) => [
          `${tick(from)} to ${tick(to)}`,
          formatPercent(share),
        ]),
        [`above ${tick(range[1])}`, formatPercent(above)],
      ],
    }),
  };
}
