// A backtest over time. x counts the tested periods from 0.
import { areaY, axisY, dot, line, rect, ruleY, text, type Markish } from '@observablehq/plot';
import { greatest, least, max, range, sum, ticks } from 'd3-array';
import {
  bottomAxis,
  CHART_HEIGHT,
  leftAxis,
  MARGINS,
  PIXELS_PER_TICK,
  type Chart,
} from '../../ui/charts/chart';
import {
  formatAmount,
  formatCount,
  formatNumber,
  formatPercent,
  formatTick,
} from '../../ui/charts/format';
import { shorten } from '../../ui/charts/weights';
import type { Asked, Ended } from './runs';

/** More periods than a chart has pixels are drawn in groups, by each group's extremes. */
const MOST_GROUPS = 2500;
const MOST_TABLE_ROWS = 500;
const PANEL_HEIGHT = 112;
const ASSET_COLOURS = range(1, 9).map((i) => `var(--asset-${i})`);
const OTHERS_COLOUR = 'var(--body-of-losses)';

const testedIn = ({ problem, window }: Asked): number => problem.scenarios.count - window;

export function periodName({ dataset, window }: Asked, t: number): string {
  return dataset.labels?.[window + t] ?? `Scenario ${formatCount(window + t + 1)}`;
}

function groupsOf(periods: number): number[][] {
  const size = Math.ceil(periods / MOST_GROUPS);
  return range(0, periods, size).map((first) => range(first, Math.min(periods, first + size)));
}

/** Ticks at the starts of years, months or days, or else at round scenario numbers. */
function timeAxis(asked: Asked, width: number): Markish {
  const { order, window } = asked;
  const room = Math.max(2, Math.floor(width / (1.3 * PIXELS_PER_TICK)));
  if (order !== 'dated') {
    const numbers = ticks(window + 1, window + testedIn(asked), room);
    const format = (t: number): string => formatCount(window + t + 1);
    return bottomAxis({ label: 'Scenario', format, ticks: numbers.map((s) => s - window - 1) });
  }
  const cut = (t: number, length: number): string => periodName(asked, t).slice(0, length);
  const startsOf = (length: number): number[] =>
    range(testedIn(asked)).filter((t) => cut(t, length) !== cut(t - 1, length));
  const length = ['yyyy'.length, 'yyyy-mm'.length].find((it) => startsOf(it).length >= 3) ?? 10;
  const starts = startsOf(length);
  const stride = Math.ceil(starts.length / room);
  const shown = starts.filter((_, i) => i % stride === 0);
  return bottomAxis({ label: 'Date', format: (t) => cut(t, length), ticks: shown });
}

/** One panel for each run, under its name. A mark's `fy` is its run's place in the list. */
function panels(asked: Asked, runs: Ended[], width: number, marks: Markish) {
  return {
    ...MARGINS,
    marginTop: 22,
    x: { domain: [0, testedIn(asked)] },
    fy: { domain: [...runs.keys()], axis: null, padding: 0.24, paddingOuter: 0 },
    marks: [
      timeAxis(asked, width),
      marks,
      text([...runs.keys()], {
        fy: (i: number) => i,
        text: (i: number) => runs[i]!.label,
        frameAnchor: 'top-left',
        dy: -16,
        fill: 'var(--ink)',
        fontWeight: 600,
      }),
    ],
  };
}

const panelsHeight = (runs: Ended[]): number => PANEL_HEIGHT * runs.length + 40;

function breachesOf({ backtest: { series } }: Ended): number[] {
  return range(series.losses.length).filter((t) => series.losses[t]! > series.levels[t]!);
}

export function breachChart(asked: Asked, runs: Ended[]): Chart {
  const { unit } = asked.dataset;
  const drawn = runs.map(({ backtest: { series }, colour }, fy) => {
    const { losses, levels } = series;
    const points = groupsOf(losses.length).map((group) => {
      const t = greatest(group, (it) => losses[it]! - levels[it]!)!;
      return { x: t + 0.5, loss: losses[t]!, level: levels[t]!, fy };
    });
    return { points, colour };
  });
  const all = drawn.flatMap(({ points }) => points);
  const floor = Math.min(0, least(all, (it) => it.level)!.level);
  const top = max(all, (it) => Math.max(it.loss, it.level))!;
  const place = { x: 'x', fy: 'fy' };
  const shownLoss = ({ loss }: { loss: number }): number => Math.max(floor, loss);
  const spoken = runs.map(({ label, backtest }) => `${label} ${backtest.record.breaches}`);
  return {
    height: panelsHeight(runs),
    description: `Losses over time under each level. Breaches: ${spoken.join(', ')}.`,
    legend: [
      { label: 'Loss', colour: 'var(--body-of-losses)', shape: 'area' },
      { label: 'Promised level', colour: 'var(--ink)', shape: 'line' },
      { label: 'Breach, in its strategy’s colour', colour: 'var(--edge)', shape: 'dot' },
    ],
    plot: (width) => ({
      ...panels(asked, runs, width, [
        axisY({ label: null, ticks: 2, tickSize: 0, tickFormat: (y) => formatTick(y, unit) }),
        drawn.map(({ points, colour }) => [
          areaY(points, {
            ...place,
            y1: floor,
            y2: shownLoss,
            curve: 'step',
            fill: 'var(--body-of-losses)',
            stroke: 'var(--body-of-losses)',
            strokeWidth: 0.5,
          }),
          line(points, { ...place, y: 'level', curve: 'step', stroke: 'var(--ink)' }),
          dot(
            points.filter(({ loss, level }) => loss > level),
            { ...place, y: 'loss', r: 2, fill: colour },
          ),
        ]),
      ]),
      y: { domain: [floor, top] },
    }),
    table: () => ({
      columns: ['Breach', 'Strategy', 'Loss', 'Level'],
      rows: runs.flatMap((run) => {
        const { losses, levels } = run.backtest.series;
        const breaches = breachesOf(run);
        const rows = breaches
          .slice(0, MOST_TABLE_ROWS)
          .map((t) => [
            periodName(asked, t),
            run.label,
            formatAmount(losses[t], unit),
            formatAmount(levels[t], unit),
          ]);
        const rest = breaches.length - rows.length;
        return rest > 0 ? [...rows, [`${formatCount(rest)} more`, run.label, '', '']] : rows;
      }),
    }),
  };
}

/** `null` unless the losses are fractions. */
export function wealthChart(asked: Asked, runs: Ended[], of: 'growth' | 'drawdown'): Chart | null {
  if (!runs[0]!.backtest.series[of]) return null;
  const isGrowth = of === 'growth';
  const label = isGrowth ? 'What 1 grew to' : 'Fall from the peak';
  const write = (value?: number): string =>
    isGrowth ? formatNumber(value) : formatPercent(value, 1);
  const paths = runs.map(({ backtest }) => backtest.series[of]!);
  const lines = paths.map((path) => [
    [0, isGrowth ? 1 : 0],
    ...groupsOf(path.length).map((group) => {
      const t = isGrowth ? group.at(-1)! : greatest(group, (it) => path[it])!;
      return [t + 1, path[t]!];
    }),
  ]);
  const spoken = runs.map(({ label, backtest: { record } }) => {
    return `${label} ${write((isGrowth ? record.growth : record.maxDrawdown)!)}`;
  });
  const periods = testedIn(asked);
  const stride = Math.max(asked.step, Math.ceil(periods / MOST_TABLE_ROWS));
  return {
    height: CHART_HEIGHT,
    description: `${label}, ${isGrowth ? 'in the end' : 'at worst'}: ${spoken.join(', ')}.`,
    legend: runs.map(({ label, colour }) => ({ label, colour, shape: 'line' })),
    plot: (width) => ({
      ...MARGINS,
      x: { domain: [0, periods] },
      y: { nice: 4, reverse: !isGrowth },
      marks: [
        leftAxis({ label, format: (y) => formatTick(y, isGrowth ? 'plain' : 'fraction') }),
        timeAxis(asked, width),
        ruleY([isGrowth ? 1 : 0], { stroke: 'var(--edge)' }),
        lines.map((points, i) => line(points, { stroke: runs[i]!.colour, strokeWidth: 1.25 })),
      ],
    }),
    table: () => ({
      columns: ['After', ...runs.map((run) => run.label)],
      rows: [...range(stride - 1, periods - 1, stride), periods - 1].map((t) => [
        periodName(asked, t),
        ...paths.map((path) => write(path[t])),
      ]),
    }),
  };
}

/** All assets in their order or, of many, those held most and then the rest as one. */
function bandsOf(names: string[], runs: Ended[]) {
  const fits = runs.flatMap(({ backtest }) => backtest.record.fits);
  const sizes = names.map((_, j) => sum(fits, ({ weights }) => Math.abs(weights[j]!)));
  const order = [...names.keys()];
  if (order.length > ASSET_COLOURS.length) order.sort((a, b) => sizes[b]! - sizes[a]!);
  const rest = order.splice(ASSET_COLOURS.length);
  const others = rest.length === 1 ? shorten(names[rest[0]!]!) : `${rest.length} others`;
  return [
    ...order.map((j, i) => ({ label: shorten(names[j]!), colour: ASSET_COLOURS[i]!, assets: [j] })),
    ...(rest.length > 0 ? [{ label: others, colour: OTHERS_COLOUR, assets: rest }] : []),
  ];
}

export function weightHistoryChart(asked: Asked, runs: Ended[]): Chart {
  const { names } = asked.problem.scenarios;
  const bands = bandsOf(names, runs);
  const start = ({ from }: { from: number }): number => from - 1 - asked.window;
  const blocks = runs.flatMap(({ backtest: { record } }, fy) =>
    record.fits.flatMap((fit) => {
      const [x1, x2] = [start(fit), Math.min(record.periods, start(fit) + asked.step)];
      // Short positions stack downwards.
      const ends = { long: 0, short: 0 };
      return bands.map(({ assets, colour }) => {
        const weight = sum(assets, (j) => fit.weights[j]);
        const side = weight < 0 ? 'short' : 'long';
        return { x1, x2, y1: ends[side], y2: (ends[side] += weight), fy, colour };
      });
    }),
  );
  const place = { x1: 'x1', x2: 'x2', y1: 'y1', y2: 'y2', fy: 'fy' };
  return {
    height: panelsHeight(runs),
    description: `The weights of ${runs.map(({ label }) => label).join(', ')} at each fit.`,
    legend: bands.map((band) => ({ ...band, shape: 'area' })),
    plot: (width) => ({
      ...panels(asked, runs, width, [
        axisY({ label: null, ticks: 2, tickSize: 0, tickFormat: (y) => formatTick(y, 'fraction') }),
        rect(
          blocks.filter(({ y1, y2 }) => y1 !== y2),
          { ...place, fill: 'colour', shapeRendering: 'crispEdges' },
        ),
        ruleY([0], { stroke: 'var(--ink)' }),
      ]),
      color: { type: 'identity' },
    }),
    table: () => ({
      columns: ['From', 'Strategy', 'α', 'Level', ...names],
      rows: runs.flatMap(({ label, backtest }) =>
        backtest.record.fits.map((fit) => [
          periodName(asked, start(fit)),
          label,
          formatTick(fit.alpha, asked.dataset.unit),
          formatAmount(fit.level, asked.dataset.unit),
          ...fit.weights.map((weight) => formatPercent(weight, 1)),
        ]),
      ),
    }),
  };
}
