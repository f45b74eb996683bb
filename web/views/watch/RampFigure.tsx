import { line, ruleY } from '@observablehq/plot';
import { useMemo } from 'preact/hooks';
import type { RampPoint } from '../../problem/analysis';
import { solver } from '../../runtime/browser';
import { useStudy } from '../../state/use-live';
import type { Findings } from '../../studies/study';
import {
  bottomAxis,
  CHART_HEIGHT,
  DASHES,
  leftAxis,
  MARGINS,
  type Chart,
} from '../../ui/charts/chart';
import { Figure } from '../../ui/charts/Figure';
import { formatNumber, formatTick, type Unit } from '../../ui/charts/format';

export interface Ramp {
  /** Above 0, for the ramp itself. */
  alpha: number;
  /** How far the picture reaches on each side of 0, at the least. */
  reach: number;
  unit: Unit;
  axis: string;
}

const CURVES = [
  { y: 'psi', label: 'Ψ = Φ₁ − Φ₂', colour: 'var(--accent)', shape: 'line' },
  { y: 'phi1', label: 'Φ₁', colour: 'var(--pruned-by-bound)', shape: 'dashed' },
  { y: 'phi2', label: 'Φ₂', colour: 'var(--solved-exactly)', shape: 'dashed' },
] as const;

/** The functions are straight between these points. */
function plan({ alpha, reach }: Ramp): Promise<RampPoint[]>[] {
  const end = Math.max(reach, 1.5 * alpha);
  const points = [-end, -alpha, -alpha / 2, 0, alpha, end];
  return [Promise.all(points.map((z) => solver.call('ramp', z, alpha)))];
}

function rampChart({
  question: { alpha, unit, axis },
  points: [points = []],
}: Findings<Ramp, RampPoint[]>): Chart {
  const end = points.at(-1)?.z ?? alpha;
  const step = [
    [-end, 0],
    [0, 0],
    [0, 1],
    [end, 1],
  ];
  return {
    height: CHART_HEIGHT,
    description:
      `Ψ is 0 up to z = ${formatTick(-alpha, unit)}, rises straight to 1 at z = 0, and stays there. ` +
      'Φ₁ follows it and goes on rising, and Φ₂ takes that excess away.',
    legend: [...CURVES, { label: 'Exact', colour: 'var(--edge)', shape: 'line' }],
    plot: () => ({
      ...MARGINS,
      x: { domain: [-end, end] },
      y: { domain: [0, 2], insetBottom: 3 },
      marks: [
        leftAxis({ label: 'How much a scenario counts', format: (y) => formatTick(y, 'plain') }),
        bottomAxis({ label: axis, format: (z) => formatTick(z, unit) }),
        ruleY([0], { stroke: 'var(--edge)' }),
        line(step, { stroke: 'var(--edge)' }),
        CURVES.map(({ y, colour, shape }) =>
          line(points, {
            x: 'z',
            y,
            stroke: colour,
            strokeWidth: shape === 'line' ? 3.5 : 1.75,
            strokeDasharray: shape === 'line' ? undefined : DASHES,
            clip: true,
          }),
        ),
      ],
    }),
    table: () => ({
      columns: ['z', 'Φ₁', 'Φ₂', 'Ψ'],
      rows: points.map(({ z, phi1, phi2, psi }) => [
        formatTick(z, unit),
        ...[phi1, phi2, psi].map((value) => formatNumber(value)),
      ]),
    }),
  };
}

/** The paper's Figure 1. */
export function RampFigure(ramp: Ramp) {
  const { findings } = useStudy(ramp, plan);
  const chart = useMemo(() => findings && rampChart(findings), [findings]);
  return (
    <Figure title={`The ramp at α = ${formatTick(ramp.alpha, ramp.unit)}`} chart={chart}>
      Φ₁ = max(0, 1 + z/α) and Φ₂ = max(0, z/α), as in Figure 1 of Takano and Gotoh.
    </Figure>
  );
}
