// The charts that only lessons have.
import { axisY, barX, dot, line, ruleX, text } from '@observablehq/plot';
import type { Reading } from '../../lessons/figures';
import type { LessonSlider } from '../../lessons/lesson';
import type { Evaluation } from '../../problem/result';
import {
  bottomAxis,
  CHART_HEIGHT,
  DASHES,
  leftAxis,
  MARGINS,
  type Chart,
} from '../../ui/charts/chart';
import { formatAmount, formatRank, formatTick, type Unit } from '../../ui/charts/format';

interface Trail {
  slider: LessonSlider;
  /** The slider's positions that have been tried, rising. */
  stops: number[];
  current: number;
  axis: string;
}

interface TrailLine {
  label: string;
  colour: string;
  isDashed: boolean;
  /** One for each stop. */
  readings: Reading[];
}

const PIXELS_PER_STOP = 44;
const NARROW = 0.7;

/** Figures against a slider. Its values are spaced evenly, as they are on the slider itself. */
export function trailChart({ slider, stops, current, axis }: Trail, lines: TrailLine[]): Chart {
  const { label, values, percent } = slider;
  const stopName = (stop: number) => formatTick(values[stop]!, percent ? 'fraction' : 'plain');
  const { unit } = lines[0]!.readings[0]!;
  const seen = lines.flatMap(({ readings }) => readings.flatMap(({ value }) => value ?? []));
  // Figures that differ by little would be one dot on an axis from zero.
  const [least, most] = [Math.min(...seen), Math.max(...seen)];
  const isNarrow = least < most && least > NARROW * most;
  const marks = lines.map(({ colour, isDashed, readings }) => {
    const points = readings.map(({ value }, i) => [stops[i]!, value ?? NaN]);
    const fill = isDashed ? 'var(--paper)' : colour;
    return [
      line(points, {
        stroke: colour,
        strokeWidth: 2,
        strokeDasharray: isDashed ? DASHES : undefined,
      }),
      dot(points, { stroke: colour, fill, r: 3.5 }),
    ];
  });
  return {
    height: CHART_HEIGHT,
    description: `${axis} against ${label}, at the ${stops.length} of its values tried so far.`,
    legend: lines.map((it) => ({ ...it, shape: it.isDashed ? 'dashed' : 'line' })),
    plot: (width) => {
      const stride = Math.ceil((PIXELS_PER_STOP * values.length) / width);
      return {
        ...MARGINS,
        x: { domain: [0, values.length - 1], inset: 12 },
        y: { zero: !isNarrow, inset: isNarrow ? 6 : 0, nice: true },
        marks: [
          leftAxis({ label: axis, format: (value) => formatTick(value, unit) }),
          bottomAxis({
            label,
            format: stopName,
            ticks: [...values.keys()].filter((stop) => stop % stride === 0),
          }),
          ruleX([current], { stroke: 'var(--accent-wash)', strokeWidth: 16 }),
          marks,
        ],
      };
    },
    table: () => ({
      columns: [label, ...lines.map((it) => it.label)],
      rows: stops.map((stop, i) => [stopName(stop), ...lines.map((it) => it.readings[i]!.text)]),
    }),
  };
}

const BARS = 13;
const COLOURS = {
  'Beyond the VaR': 'var(--tail-of-losses)',
  'The VaR': 'var(--ink)',
  Within: 'var(--body-of-losses)',
};

/** A portfolio's worst losses by rank, as far as the VaR and a little past it. */
export function worstLossesChart({ varRank }: Evaluation, losses: Float64Array, unit: Unit): Chart {
  const first = Math.max(1, varRank - BARS + 3);
  const ranked = losses.toSorted().reverse();
  const bars = Array.from(ranked.subarray(first - 1, first - 1 + BARS), (loss, i) => {
    const rank = first + i;
    const part = rank < varRank ? 'Beyond the VaR' : rank === varRank ? 'The VaR' : 'Within';
    return { rank: formatRank(rank), loss, part, shown: formatAmount(loss, unit, 4) } as const;
  });
  type Bar = (typeof bars)[number];
  return {
    height: CHART_HEIGHT,
    description: `The worst losses in order. The VaR is the ${formatRank(varRank)} worst.`,
    legend: Object.entries(COLOURS).map(([label, colour]) => ({ label, colour, shape: 'area' })),
    plot: () => ({
      ...MARGINS,
      marginTop: 2,
      marginRight: 44,
      y: { domain: bars.map(({ rank }) => rank), padding: 0.25 },
      color: { type: 'identity' },
      marks: [
        axisY({ label: null, tickSize: 0 }),
        bottomAxis({ label: 'Loss', format: (loss) => formatTick(loss, unit) }),
        barX(bars, { x: 'loss', y: 'rank', fill: ({ part }: Bar) => COLOURS[part] }),
        ruleX([0], { stroke: 'var(--edge)' }),
        text(bars, {
          x: ({ loss }: Bar) => Math.max(0, loss),
          y: 'rank',
          text: 'shown',
          textAnchor: 'start',
          dx: 5,
          fill: 'var(--ink)',
        }),
      ],
    }),
    table: () => ({
      columns: ['Rank', 'Loss', 'Place'],
      rows: bars.map(({ rank, shown, part }) => [rank, shown, part]),
    }),
  };
}
