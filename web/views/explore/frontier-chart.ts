import { dot, line } from '@observablehq/plot';
import { NO_FLOOR, pointsOf, unprovedLabel, type Solved, type Swept } from '../../studies/sweeps';
import { bottomAxis, CHART_HEIGHT, leftAxis, MARGINS } from '../../ui/charts/axes';
import type { Chart } from '../../ui/charts/chart';
import { formatAmount, formatTick, type Unit } from '../../ui/charts/format';
import { METHOD_NAMES, methodColour } from '../../ui/charts/methods';
import { picking } from '../../ui/charts/picking';
import { dotStyle, unprovedLegend } from './sweep-chart';

export function frontierChart(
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
