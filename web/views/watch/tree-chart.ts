import { dot, geo, type GeoOptions, type Markish } from '@observablehq/plot';
import { max } from 'd3-array';
import type { Subject } from '../../problem/subject';
import type { Chart } from '../../ui/charts/chart';
import { formatCount } from '../../ui/charts/format';
import { picking } from '../../ui/charts/picking';
import { reasonFor } from './narration';
import { byFate, fateLegend, type Moment, type PlacedNode, type Replay } from './replay';
import type { Place } from './shapes';

const TABLE_ROWS = 50;

const placeOf = ({ across, depth }: PlacedNode): Place => [across, depth];

function edges(nodes: PlacedNode[], style: GeoOptions): Markish {
  const coordinates = nodes.flatMap((node) =>
    node.above ? [[placeOf(node.above), placeOf(node)]] : [],
  );
  return coordinates.length > 0 ? geo([{ type: 'MultiLineString', coordinates }], style) : null;
}

function pathTo(node: PlacedNode | undefined): PlacedNode[] {
  const path: PlacedNode[] = [];
  for (let on = node ?? null; on; on = on.above) path.push(on);
  return path;
}

/** The tree that the search is in. Its later nodes are faint, so that nothing moves as it grows. */
export function treeChart(
  { node, tree, settled }: Moment,
  replay: Replay,
  subject: Subject,
  height: number,
  onPick: (step: number) => void,
): Chart {
  const counts = byFate(settled).map(({ label, nodes }) => `${label}: ${nodes.length}.`);
  const r = tree.length > 600 ? 1.4 : tree.length > 120 ? 2.2 : 3.5;
  return {
    height,
    description: [`A search tree of ${formatCount(tree.length, 'node')}.`, ...counts].join(' '),
    legend: fateLegend(replay.nodes),
    plot: () => ({
      margin: 10,
      x: { domain: [0, 1], axis: null },
      y: { domain: [max(tree, ({ depth }) => depth) || 1, 0], axis: null },
      marks: [
        edges(tree, { stroke: 'var(--rule)' }),
        edges(settled, { stroke: 'var(--edge)', strokeWidth: 0.75 }),
        edges(pathTo(node), { stroke: 'var(--ink)', strokeWidth: 2 }),
        byFate(settled).map(({ isSplit, colour, nodes }) =>
          geo([{ type: 'MultiPoint', coordinates: nodes.map(placeOf) }], {
            fill: colour,
            r: isSplit ? 0.6 * r : r,
          }),
        ),
        node && dot([placeOf(node)], { r: 7, stroke: 'var(--ink)', strokeWidth: 2 }),
        picking(tree, placeOf, ({ step }) => onPick(step)),
      ],
    }),
    table: () => ({
      columns: ['Node, latest first', 'Parent', 'What happened'],
      rows: settled
        .slice(-TABLE_ROWS)
        .reverse()
        .map((it) => [
          formatCount(it.step),
          it.above ? formatCount(it.above.step) : '–',
          reasonFor(it, replay, subject),
        ]),
    }),
  };
}
