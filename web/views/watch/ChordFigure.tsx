import { line } from '@observablehq/plot';
import { useMemo } from 'preact/hooks';
import {
  bottomAxis,
  CHART_HEIGHT,
  DASHES,
  leftAxis,
  MARGINS,
  type Chart,
} from '../../ui/charts/chart';
import { Figure } from '../../ui/charts/Figure';
import { formatTick } from '../../ui/charts/format';
import type { Ramp } from './RampFigure';

function chordChart({ alpha, reach, unit, axis }: Ramp): Chart {
  const end = Math.max(reach, 1.5 * alpha);
  // Each rises from 0 at −α to 1 at `top`, beyond which z cannot go.
  const curves = [
    { top: 0, label: 'True count', colour: 'var(--accent)', shape: 'line' },
    { top: end, label: 'Chord, wide range', colour: 'var(--pruned-by-bound)', shape: 'dashed' },
    { top: end / 4, label: 'Chord, narrowed', colour: 'var(--solved-exactly)', shape: 'dashed' },
  ] as const;
  return {
    height: CHART_HEIGHT,
    description:
      'Two chords lie under the true count. That of the narrowed range is the nearer to it.',
    legend: [...curves],
    plot: () => ({
      ...MARGINS,
      x: { domain: [-end, end] },
      y: { domain: [0, 1.2], insetBottom: 3 },
      marks: [
        leftAxis({ label: 'How much a scenario counts', format: (y) => formatTick(y, 'plain') }),
        bottomAxis({ label: axis, format: (z) => formatTick(z, unit) }),
        curves.map(({ top, colour, shape }) =>
          line(
            [
              [-end, 0],
              [-alpha, 0],
              [top, 1],
              [top || end, 1],
            ],
            {
              stroke: colour,
              strokeWidth: shape === 'line' ? 3.5 : 1.75,
              strokeDasharray: shape === 'line' ? undefined : DASHES,
            },
          ),
        ),
      ],
    }),
    table: () => ({
      columns: ['Line', 'Is 0 up to z =', 'Reaches 1 at z ='],
      rows: curves.map(({ label, top }) => [
        label,
        formatTick(-alpha, unit),
        formatTick(top, unit),
      ]),
    }),
  };
}

export function ChordFigure(ramp: Ramp) {
  const chart = useMemo(() => chordChart(ramp), Object.values(ramp));
  return (
    <Figure title="The chord" chart={chart}>
      One scenario, with two ranges as examples.
    </Figure>
  );
}
