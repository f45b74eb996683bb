import { areaY, dot, line } from '@observablehq/plot';
import type { Progress } from '../../problem/result';
import { bottomAxis, CHART_HEIGHT, DASHES, leftAxis, MARGINS, type Chart } from './chart';
import {
  formatAmount,
  formatCount,
  formatPercent,
  formatSeconds,
  formatTick,
  type Unit,
} from './format';

type Standing = Omit<Progress, 'point'>;

const TABLE_ROWS = 40;

/** The first bounds can be so far off that they would flatten the rest; they are cut off. */
function valueRange(history: Standing[]): [number, number] {
  const known = (values: (number | null | undefined)[]): number[] =>
    values.filter((value): value is number => Number.isFinite(value));
  const last = history.at(-1);
  const end = last?.objective ?? 0;
  const reach = Math.max(Math.abs(end), ...known([last?.bound]).map((b) => 2 * Math.abs(b - end)));
  const values = known(history.flatMap(({ objective, bound }) => [objective, bound]));
  const low = Math.max(end - reach, Math.min(end, ...values));
  const high = Math.min(end + reach, Math.max(end, ...values));
  const margin = Math.max(0.08 * (high - low), 0.005 * Math.abs(end)) || 0.01;
  return [low - margin, high + margin];
}

/** The best objective value found, and the proved bound, over the time of a search. */
export function convergenceChart(
  history: Standing[],
  objective: { name: string; unit: Unit },
  colour: string,
): Chart {
  const last = history.at(-1);
  const duration = Math.max(last?.seconds ?? 0, 0.001);
  const [timeUnit, perSecond] = duration < 1 ? ['milliseconds', 1000] : ['seconds', 1];
  const amount = (value?: number | null): string => formatAmount(value, objective.unit, 4);
  const steps = { x: 'seconds', curve: 'step-after', clip: true } as const;
  const stride = Math.ceil(history.length / TABLE_ROWS);
  return {
    height: CHART_HEIGHT,
    description:
      `After ${formatSeconds(duration)} the best value found is ${amount(last?.objective)}, ` +
      `and the bound is ${amount(last?.bound)}.`,
    legend: [
      { label: 'Best found (incumbent)', colour, shape: 'line' },
      { label: 'Proved bound', colour: 'var(--ink)', shape: 'dashed' },
    ],
    plot: () => ({
      ...MARGINS,
      x: { domain: [0, duration], insetRight: 6 },
      y: { domain: valueRange(history) },
      marks: [
        leftAxis({ label: objective.name, format: (value) => formatTick(value, objective.unit) }),
        bottomAxis({
          label: `Time in ${timeUnit}`,
          format: (seconds) => formatTick(perSecond * seconds, 'plain'),
        }),
        areaY(history, { ...steps, y1: 'bound', y2: 'objective', fill: colour, fillOpacity: 0.1 }),
        line(history, { ...steps, y: 'bound', stroke: 'var(--ink)', strokeDasharray: DASHES }),
        line(history, { ...steps, y: 'objective', stroke: colour, strokeWidth: 2 }),
        dot(history.slice(-1), { x: 'seconds', y: 'objective', r: 4, fill: colour }),
      ],
    }),
    table: () => ({
      columns: ['Time', 'Nodes', 'Best found', 'Bound', 'Gap'],
      rows: history
        .filter((it, i) => i % stride === 0 || it === last)
        .map(({ seconds, nodes, objective: best, bound, gap }) => [
          formatSeconds(seconds),
          formatCount(nodes),
          amount(best),
          amount(bound),
          formatPercent(gap),
        ]),
    }),
  };
}
