// What both pictures of the landscape draw, and say in words.
import { dot, type Markish } from '@observablehq/plot';
import type { Landscape } from '../../problem/analysis';
import type { LegendEntry, Table } from '../../ui/charts/chart';
import { formatAmount, formatCount, formatPercent, type Unit } from '../../ui/charts/format';
import { BY_BOUND, type Moment, type PlacedNode } from './replay';
import type { Place, Polygon } from './shapes';

export interface Scene {
  names: string[];
  unit: Unit;
  /** "VaR" or "Level m". */
  heightName: string;
  landscape: Landscape;
  /** At α = 0, where `landscape` is smoothed and has two assets. */
  unsmoothed: Landscape | null;
  feasible: Polygon;
}

export const LANDSCAPE_HEIGHT = 420;
export const CURRENT_REGION = { stroke: 'var(--ink)', strokeWidth: 2, strokeLinejoin: 'round' };

export const TRIMMED = { fill: BY_BOUND.colour, fillOpacity: 0.1 };

/** What cuts took from boxes before they were split. Wound against a box, its halves are holes. */
export function trimmings(
  settled: PlacedNode[],
  outlineOf: (node: PlacedNode) => Place[],
): Place[][] {
  return settled
    .filter(({ region, below }) => region.kind === 'box' && below.length === 2)
    .flatMap((box) => [
      outlineOf(box),
      ...box.below.map((half) => outlineOf({ ...half, target: box.target }).toReversed()),
    ]);
}

export const MARKER_LEGEND: LegendEntry[] = [
  { label: 'Local minimum', colour: 'var(--ink)', shape: 'dot' },
  { label: 'Best found', colour: 'var(--incumbent)', shape: 'dot' },
];

/** The lowest minima get a ring, into one of which the best point found should settle. */
export function markers(
  { minima: found }: Landscape,
  place: (point: number[], level: number) => Place,
  moment?: Moment,
): Markish {
  const minima = found.map(({ point, level }) => place(point, level));
  const least = found[0]?.level ?? 0;
  const lowest = minima.filter((_, i) => found[i]!.level - least <= 1e-7 * Math.abs(least));
  const incumbent = moment?.incumbent && place(moment.incumbent, moment.objective!);
  const rim = { stroke: 'var(--paper)', paintOrder: 'stroke' };
  return [
    dot(minima, { r: minima.length > 40 ? 1.5 : 2.25, fill: 'var(--ink)', ...rim }),
    dot(lowest, { r: 8.5, stroke: 'var(--ink)', strokeWidth: 1.25 }),
    incumbent && dot([incumbent], { r: 5, fill: 'var(--incumbent)', ...rim, strokeWidth: 3 }),
  ];
}

export function describeScene(
  { names, unit, heightName, landscape }: Scene,
  moment?: Moment,
): string {
  const { minima } = landscape;
  const holding = (point: number[]): string =>
    names.map((name, j) => `${formatPercent(point[j], 1)} ${name}`).join(', ');
  const [lowest] = minima;
  return [
    `${heightName} of every portfolio of ${names.join(', ')}.`,
    `Local minima: ${formatCount(minima.length)}.`,
    lowest && `The lowest is ${formatAmount(lowest.level, unit)}, at ${holding(lowest.point)}.`,
    moment?.incumbent && `The best found so far holds ${holding(moment.incumbent)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function minimaTable({ names, unit, heightName, landscape }: Scene): Table {
  return {
    columns: ['Local minimum', heightName, ...names],
    rows: landscape.minima.map(({ point, level }, i) => [
      formatCount(i + 1),
      formatAmount(level, unit, 4),
      ...point.map((weight) => formatPercent(weight, 1)),
    ]),
  };
}
