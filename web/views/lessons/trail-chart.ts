import { dot, line, ruleX } from '@observablehq/plot';
import { bottomAxis, CHART_HEIGHT, leftAxis, MARGINS } from '../../ui/charts/axes';
import { DASHES, type Chart } from '../../ui/charts/chart';
import { formatTick } from '../../ui/charts/format';
import type { Reading } from '../../lessons/figures';
import type { LessonSlider } from '../../lessons/lesson';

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
