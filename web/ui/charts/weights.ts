import { axisY, barX, dot, gridX, ruleX, text, type Markish } from '@observablehq/plot';
import {
  bottomAxis,
  CHARACTER_WIDTH,
  CHART_HEIGHT,
  HALO,
  MARGINS,
  PIXELS_PER_TICK,
  type Chart,
} from './chart';
import { formatPercent, formatTick } from './format';

export interface Weights {
  label: string;
  colour: string;
  point: number[];
}

const MOST_BARS = 12;
const LONGEST_NAME = 16;

export function shorten(name: string): string {
  const letters = [...name.replace(/\s+/g, ' ')];
  return letters.length > LONGEST_NAME
    ? `${letters.slice(0, LONGEST_NAME - 1).join('')}…`
    : letters.join('');
}

/** The assets of each bar: all in their order or, of many, the largest and then the rest as one. */
export function chooseBars(names: string[], point: number[]): { name: string; assets: number[] }[] {
  const bars = names.map((name, j) => ({ name: shorten(name), assets: [j] }));
  if (bars.length <= MOST_BARS) return bars;
  bars.sort((a, b) => Math.abs(point[b.assets[0]!]!) - Math.abs(point[a.assets[0]!]!));
  const rest = bars.splice(MOST_BARS - 1).flatMap(({ assets }) => assets);
  return [...bars, { name: `${rest.length} others`, assets: rest }];
}

/** The grid and the axes, with the name of bar i at y = i. */
export function assetAxes(bars: { name: string }[]): { marginLeft: number; marks: Markish } {
  return {
    marginLeft: 16 + CHARACTER_WIDTH * Math.max(...bars.map(({ name }) => name.length)),
    marks: [
      gridX({ tickSpacing: PIXELS_PER_TICK, stroke: 'var(--rule)', strokeOpacity: 1 }),
      bottomAxis({ label: 'Share of the portfolio', format: (x) => formatTick(x, 'fraction') }),
      axisY([...bars.keys()], {
        label: null,
        tickSize: 0,
        tickPadding: 10,
        fill: 'var(--ink)',
        tickFormat: (i: number) => bars[i]!.name,
      }),
    ],
  };
}

/** The first portfolio as bars, and the others as dots on them. */
export function weightsChart(names: string[], portfolios: [Weights, ...Weights[]]): Chart {
  const [main, ...others] = portfolios;
  const bars = chooseBars(names, main.point);
  const lengths = ({ point }: Weights): number[] =>
    bars.map(({ assets }) => assets.reduce((sum, j) => sum + point[j]!, 0));
  const axes = assetAxes(bars);
  const own = lengths(main);
  const all = portfolios.flatMap(lengths);
  const row = (_: unknown, index: number): number => index;
  const spoken = bars.map(({ name }, i) => `${name} ${formatPercent(own[i], 1)}`);
  return {
    height: CHART_HEIGHT,
    description: `Weights: ${spoken.join(', ')}.`,
    legend: portfolios.map((it) => ({ ...it, shape: it === main ? 'area' : 'dot' })),
    plot: () => ({
      ...MARGINS,
      marginTop: 8,
      marginRight: 52,
      marginLeft: axes.marginLeft,
      x: { domain: [Math.min(0, ...all), Math.max(0, ...all)], nice: 5 },
      opacity: { type: 'identity' },
      y: { type: 'band', domain: bars.map(row), padding: bars.length > 6 ? 0.3 : 0.5 },
      marks: [
        axes.marks,
        barX(own, {
          x: (x) => x,
          y: row,
          fill: main.colour,
          fillOpacity: (_, i) => (bars[i]!.assets.length > 1 ? 0.4 : 1),
          rx: 2,
        }),
        ruleX([0], { stroke: 'var(--edge)' }),
        others.map((other) =>
          dot(lengths(other), {
            x: (x) => x,
            y: row,
            r: 4.5,
            fill: other.colour,
            ...HALO,
            strokeWidth: 3,
          }),
        ),
        text(own, {
          y: row,
          text: (x: number) => formatPercent(x, 1),
          frameAnchor: 'right',
          dx: 52,
          fill: 'var(--ink)',
          fontVariant: 'tabular-nums',
        }),
      ],
    }),
    table: () => ({
      columns: ['Asset', ...portfolios.map(({ label }) => label)],
      rows: names.map((name, j) => [
        name,
        ...portfolios.map(({ point }) => formatPercent(point[j])),
      ]),
    }),
  };
}
