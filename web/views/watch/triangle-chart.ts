// The landscape of three assets: a contour map on the triangle of their portfolios.
import { geo, line, text, type Markish } from '@observablehq/plot';
import { quantileSorted, range } from 'd3-array';
import { contours } from 'd3-contour';
import { polygonHull } from 'd3-polygon';
import type { Landscape } from '../../problem/analysis';
import type { Chart } from '../../ui/charts/chart';
import { formatAmount, formatPercent } from '../../ui/charts/format';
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
import { areas, closed, cornersOf, withinBox, type Place } from './shapes';

const ALTITUDE = Math.sqrt(3) / 2;
const TRIANGLE: Place[] = [
  [0, 0],
  [1, 0],
  [0.5, ALTITUDE],
];
const BANDS = 12;
const BAND_STYLE = { fill: 'var(--accent)', fillOpacity: 0.075 };
const MARGIN = { side: 12, top: 26, bottom: 28 };

/** From the fractions of the first two assets, which have the bottom left and right corners. */
function placeOfWeights(first: number, second: number): Place {
  const third = 1 - first - second;
  return [second + third / 2, third * ALTITUDE];
}

function placer({ floors }: Landscape): (point: number[]) => Place {
  const spare = floors.reduce((rest, floor) => rest - floor, 1);
  return ([a, b]) => placeOfWeights((a! - floors[0]!) / spare, (b! - floors[1]!) / spare);
}

/** The sets below each of some levels. They crowd towards the valleys, where the detail matters. */
function bandsOf({ levels, steps }: Landscape) {
  const size = steps + 1;
  const sorted = [...levels.filter((level) => !Number.isNaN(level)).sort()];
  const fractions = range(1, BANDS + 1).map((band) => (band / (BANDS + 1)) ** 1.6);
  const limits = [...new Set(fractions.map((fraction) => quantileSorted(sorted, fraction)!))];
  // The grid is a square. Its far half mirrors the triangle, and is clipped away.
  const depths = Array.from(levels, (level, cell) => {
    const [i, j] = [cell % size, Math.floor(cell / size)];
    return -(i + j > steps ? levels[(steps - i) * size + steps - j]! : level);
  });
  const tracer = contours().size([size, size]);
  return limits.map((limit) => ({
    limit,
    type: 'MultiPolygon' as const,
    coordinates: tracer
      .contour(depths, -limit)
      .coordinates.map((polygon) =>
        polygon.map((ring) =>
          ring.map(([i, j]) => placeOfWeights((i! - 0.5) / steps, (j! - 0.5) / steps)),
        ),
      ),
  }));
}

function colourKey(limits: number[], { unit, heightName }: Scene): Markish {
  const [top, step] = [ALTITUDE - 0.05, 0.24 / limits.length];
  const bottom = top - 0.24;
  const bar = (height: number): Place[] => [
    [0, bottom],
    [0.035, bottom],
    [0.035, bottom + height],
    [0, bottom + height],
  ];
  const label = (value: number | undefined, y: number): Markish =>
    text([formatAmount(value, unit)], { x: 0.05, y, textAnchor: 'start' });
  return [
    limits.map((_, i) => areas([bar((i + 1) * step)], BAND_STYLE)),
    text([heightName], { x: 0, y: top, dy: -16, textAnchor: 'start' }),
    label(limits.at(-1), top),
    limits.length > 1 && label(limits[0], bottom + step),
  ].filter(Boolean) as Markish;
}

function cornerLabels({ names, landscape }: Scene): Markish {
  return cornersOf(landscape).map((corner, i) =>
    text([`${formatPercent(corner[i], 0)} ${shorten(names[i]!)}`], {
      x: TRIANGLE[i]![0],
      y: TRIANGLE[i]![1],
      dy: i === 2 ? -14 : 15,
      textAnchor: (['start', 'end', 'middle'] as const)[i],
      fill: 'var(--ink)',
    }),
  );
}

/** Does the work that all steps share, and returns the chart of a step. */
export function triangleChart(scene: Scene): (moment?: Moment) => Chart {
  const { landscape } = scene;
  const place = placer(landscape);
  const whole = cornersOf(landscape);
  const bands = bandsOf(landscape);
  const feasible = scene.feasible.map(place);
  const clip = { type: 'Polygon' as const, coordinates: [closed(TRIANGLE)] };

  const outlines = new WeakMap<object, Place[]>();
  function outlineOf({ region }: PlacedNode): Place[] {
    if (region.kind === 'scenario') return [];
    const outline =
      outlines.get(region) ??
      (region.kind === 'box'
        ? withinBox(whole, region.lower, region.upper).map(place)
        : (polygonHull(region.vertices.map(place)) ?? []));
    outlines.set(region, outline);
    return outline;
  }

  /** The shadows of simplices overlap, so they are not filled, and infeasible ones are left out. */
  function searchMarks({ node, settled }: Moment): Markish {
    const areBoxes = settled[0]?.region.kind === 'box';
    const leaves = settled.filter(
      ({ outcome }) => outcome !== 'split' && (areBoxes || outcome !== 'outside'),
    );
    const trimmed = trimmings(settled, outlineOf);
    return [
      areBoxes
        ? areas([...leaves.map(outlineOf), ...trimmed], { fill: 'var(--paper)', fillOpacity: 0.6 })
        : null,
      areas(trimmed, TRIMMED),
      byFate(leaves).map(({ colour, nodes }) =>
        areas(nodes.map(outlineOf), {
          stroke: colour,
          strokeWidth: 0.6,
          strokeOpacity: areBoxes ? 0.9 : 0.45,
          ...(areBoxes && { fill: colour, fillOpacity: 0.22 }),
          clip,
        }),
      ),
      node && areas([outlineOf(node)], { ...CURRENT_REGION, clip: true }),
    ];
  }

  return (moment) => ({
    height: LANDSCAPE_HEIGHT,
    description: describeScene(scene, moment),
    legend: [...MARKER_LEGEND, { label: 'Feasible set', colour: 'var(--accent)', shape: 'line' }],
    plot: (width) => {
      const room = LANDSCAPE_HEIGHT - MARGIN.top - MARGIN.bottom;
      const side = Math.min(width - 2 * MARGIN.side, room / ALTITUDE);
      const [left, top] = [(width - side) / 2, MARGIN.top + (room - side * ALTITUDE) / 2];
      return {
        margin: 0,
        x: { domain: [0, 1], range: [left, left + side], axis: null },
        y: { domain: [0, ALTITUDE], range: [top + side * ALTITUDE, top], axis: null },
        marks: [
          geo(bands, {
            ...BAND_STYLE,
            stroke: 'var(--accent)',
            strokeOpacity: 0.25,
            strokeWidth: 0.5,
            clip,
          }),
          // Wound against the triangle, the feasible set is a hole in the veil.
          areas([TRIANGLE, feasible.toReversed()], {
            fill: 'var(--paper)',
            fillOpacity: 0.68,
          }),
          areas([TRIANGLE], { stroke: 'var(--edge)' }),
          moment && searchMarks(moment),
          line(closed(feasible), { stroke: 'var(--accent)', strokeWidth: 1.5 }),
          markers(landscape, place, moment),
          cornerLabels(scene),
          colourKey(
            bands.map(({ limit }) => limit),
            scene,
          ),
        ],
      };
    },
    table: () => minimaTable(scene),
  });
}
