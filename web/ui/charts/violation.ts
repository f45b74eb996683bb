import { dot, line, pointerX, ruleY, text, tip } from '@observablehq/plot';
import type { Problem } from '../../problem/problem';
import {
  bottomAxis,
  CHART_HEIGHT,
  DASHES,
  HALO,
  leftAxis,
  MARGINS,
  TIP,
  type Chart,
  type SeriesList,
} from './chart';
import { formatAmount, formatPercent, formatTick, type Unit } from './format';

/** The chart reaches so many times 1 − β: the curves matter where they cross it. */
const HEADROOM = 3;
/** It goes on past the last crossing by so many times the way there. */
const AFTERMATH = 1.25;
const TABLE_ROWS = 40;

/** The probability of a loss above m, against m. The first portfolio also gets its smoothed curve. */
export function violationChart(
  portfolios: SeriesList,
  levels: number[],
  { kind, beta, alpha }: Pick<Problem, 'kind' | 'beta' | 'alpha'>,
  unit: Unit,
): Chart {
  const [main] = portfolios;
  const { level, violationProbability } = main.evaluation;
  const most = Math.max(...portfolios.map(({ evaluation }) => evaluation.violationProbability));
  const top = Math.min(1, Math.max(HEADROOM * (1 - beta), 1.5 * most));
  const [loss, axis] = kind === 'model' ? ['shortfall', 'Shortfall'] : ['loss', 'Level m'];
  const curves = portfolios.map(({ label, colour, distribution }) => ({
    label,
    colour,
    shape: 'line' as 'line' | 'dashed',
    values: distribution.violation,
  }));
  if (alpha > 0) {
    const { smoothed } = main.distribution;
    curves.splice(1, 0, {
      label: 'Smoothed by α',
      colour: main.colour,
      shape: 'dashed',
      values: smoothed,
    });
  }
  const entering = levels.findIndex((_, i) => curves.some(({ values }) => values[i]! <= top));
  const first = Math.max(0, entering - 2);
  const highest = Math.max(...portfolios.map(({ evaluation }) => evaluation.level));
  const end = highest + AFTERMATH * (highest - levels[first]!);
  const last = Math.max(first + 1, levels.findLastIndex((m) => m <= end) + 1);
  const shown = [...levels.keys()].slice(first, last + 1);
  const stride = Math.ceil(shown.length / TABLE_ROWS);
  const budget = `1 − β = ${formatPercent(1 - beta, 4)}`;
  const readout = (i: number): string =>
    [
      `m = ${formatAmount(levels[i], unit)}`,
      ...curves.map(({ label, values }) => `${label}: ${formatPercent(values[i])}`),
    ].join('\n');
  return {
    height: CHART_HEIGHT,
    description:
      `Probability of a ${loss} above the level m, falling as m rises. It is ` +
      `${formatPercent(violationProbability)} at m = ${formatAmount(level, unit)}; ${budget}.`,
    legend: curves,
    plot: () => ({
      ...MARGINS,
      x: { domain: [levels[first]!, levels[shown.at(-1)!]!] },
      y: { domain: [0, top] },
      marks: [
        leftAxis({
          label: `Probability of a larger ${loss}`,
          format: (p) => formatTick(p, 'fraction'),
        }),
        bottomAxis({ label: axis, format: (m) => formatTick(m, unit) }),
        ruleY([0], { stroke: 'var(--edge)' }),
        ruleY([1 - beta], { stroke: 'var(--ink)' }),
        curves.toReversed().map(({ colour, shape, values }) =>
          line(shown, {
            x: (i: number) => levels[i],
            y: (i: number) => values[i],
            stroke: colour,
            strokeWidth: colour === main.colour ? 2 : 1.25,
            strokeDasharray: shape === 'dashed' ? DASHES : undefined,
            clip: true,
          }),
        ),
        text([budget], { y: 1 - beta, frameAnchor: 'right', dy: -9, fill: 'var(--ink)', ...HALO }),
        dot([[level, violationProbability]], { r: 4.5, fill: main.colour, ...HALO, clip: true }),
        tip(
          shown,
          pointerX({
            x: (i: number) => levels[i],
            y: (i: number) => Math.min(top, main.distribution.violation[i]!),
            title: readout,
            ...TIP,
          }),
        ),
      ],
    }),
    table: () => ({
      columns: [axis, ...curves.map(({ label }) => label)],
      rows: shown
        .filter((i) => i % stride === 0 || levels[i] === level)
        .map((i) => [
          formatAmount(levels[i], unit),
          ...curves.map(({ values }) => formatPercent(values[i])),
        ]),
    }),
  };
}
