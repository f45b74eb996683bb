// The landscape of two assets: a curve over the first one's weight.
import { line, ruleY, text, type Markish } from '@observablehq/plot';
import { extent } from 'd3-array';
import type { Landscape } from '../../problem/analysis';
import {
  bottomAxis,
  DASHES,
  HALO,
  leftAxis,
  MARGINS,
  type Chart,
  type LegendEntry,
} from '../../ui/charts/chart';
import { formatTick } from '../../ui/charts/format';
import { shorten } from '../../ui/charts/weights';
import { byFate, type Moment, type PlacedNode } from './replay';
import {
  CURRENT_REGION,
  describeScene,
  LANDSCAPE_HEIGHT,
  MARKER_LEGEND,
  markers,
  minimaTable,
  TRIMMED,
  trimmings,
  type Scene,
} from './scene';
import { areas, cornersOf, rectangle, withinBox, type Place, type Polygon } from './shapes';

const spanOf = (segment: Polygon): [number, number] =>
  extent(segment, ([weight]) => weight) as [number, number];

/** Does the work that all steps share, and returns the chart of a step. */
export function curveChart(scene: Scene): (moment?: Moment) => Chart {
  const { landscape, unsmoothed, feasible, names, unit, heightName } = scene;
  const whole = cornersOf(landscape);
  const [left, right] = spanOf(whole);
  const curveOf = ({ levels, steps }: Landscape): Place[] =>
    Array.from(levels, (level, i) => [left + ((right - left) * i) / steps, level]);
  const curve = curveOf(landscape);
  const rough = unsmoothed ? curveOf(unsmoothed) : [];
  const [least, most] = extent([...curve, ...rough], ([, level]) => level) as [number, number];
  const spread = most - least || Math.abs(most) || 1;
  // The search works below the curve, so that is where the room is.
  const [low, high] = [least - 0.6 * spread, most + 0.1 * spread];
  const [from, to] = feasible.length > 0 ? spanOf(feasible) : [left, left];
  const barred = (
    [
      [left, from],
      [to, right],
    ] as Place[]
  ).filter(([a, b]) => b - a > 1e-6);

  /** A box reaches up to its target: it is asked whether the curve dips that low. */
  function outlineOf({ region, target }: PlacedNode): Place[] {
    if (region.kind === 'scenario') return [];
    if (region.kind === 'simplex') return region.vertices.map((v) => [v[0]!, v.at(-1)!]);
    const segment = withinBox(whole, region.lower, region.upper);
    return segment.length > 0 ? rectangle(spanOf(segment), low - spread, target ?? high) : [];
  }

  /** The first simplex reaches far below any level that matters, and so do some of its parts. */
  function currentMark(outline: Place[]): Markish {
    const isOutOfSight = outline.length > 0 && outline.every(([, level]) => level < low);
    return isOutOfSight
      ? text(['↓ This simplex lies below the chart'], {
          frameAnchor: 'bottom',
          dy: -8,
          fill: 'var(--ink)',
          ...HALO,
        })
      : areas([outline], { ...CURRENT_REGION, clip: true });
  }

  function searchMarks({ node, settled, bound }: Moment): Markish {
    return [
      areas(trimmings(settled, outlineOf), { ...TRIMMED, clip: true }),
      byFate(settled).map(({ isSplit, colour, nodes }) =>
        areas(nodes.map(outlineOf), {
          strokeWidth: 0.6,
          ...(isSplit
            ? { stroke: 'var(--edge)' }
            : { stroke: colour, fill: colour, fillOpacity: 0.2 }),
          clip: true,
        }),
      ),
      node && currentMark(outlineOf(node)),
      bound !== null && bound > low
        ? ruleY([bound], { stroke: 'var(--ink)', strokeDasharray: DASHES })
        : null,
    ];
  }

  const legend: LegendEntry[] = [
    ...MARKER_LEGEND,
    { label: 'Bound', colour: 'var(--ink)', shape: 'dashed' },
    ...(unsmoothed ? [{ label: 'VaR', colour: 'var(--edge)', shape: 'line' as const }] : []),
    ...(barred.length > 0
      ? [{ label: 'Outside the limits', colour: 'var(--rule)', shape: 'area' as const }]
      : []),
  ];
  return (moment) => ({
    height: LANDSCAPE_HEIGHT,
    description: describeScene(scene, moment),
    legend,
    plot: () => ({
      ...MARGINS,
      x: { domain: [left, right] },
      y: { domain: [low, high] },
      marks: [
        areas(
          barred.map((span) => rectangle(span, low, high)),
          { fill: 'var(--rule)', fillOpacity: 0.7 },
        ),
        leftAxis({ label: heightName, format: (level) => formatTick(level, unit) }),
        bottomAxis({
          label: `Weight of ${shorten(names[0]!)}, the rest in ${shorten(names[1]!)}`,
          format: (weight) => formatTick(weight, 'fraction'),
        }),
        moment && searchMarks(moment),
        line(rough, { stroke: 'var(--edge)', strokeWidth: 1 }),
        line(curve, { stroke: 'var(--accent)', strokeWidth: 2 }),
        markers(landscape, ([weight], level) => [weight!, level], moment),
      ],
    }),
    table: () => minimaTable(scene),
  });
}
