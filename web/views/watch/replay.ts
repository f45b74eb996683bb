// A recorded search, arranged for playing. Step k shows the search after k nodes.
import { cluster, hierarchy } from 'd3-hierarchy';
import type { SolveOptions } from '../../problem/problem';
import type { SolveResult, TraceNode } from '../../problem/result';
import type { LegendEntry } from '../../ui/charts/chart';

export interface PlacedNode extends TraceNode {
  /** The step that settles it. */
  step: number;
  /** Its place in its tree's picture: from 0 to 1, and from the root's 0 downwards. */
  across: number;
  depth: number;
  above: PlacedNode | null;
  below: PlacedNode[];
  tree: number;
}

export interface Replay {
  result: SolveResult;
  nodes: PlacedNode[];
  /** Each tree's nodes, in the order of their steps. */
  trees: PlacedNode[][];
  /** Whether the nodes were bounded by chords over narrowed ranges. */
  hasChords: boolean;
}

/**
 * Both trees on scenarios record the same regions, and a problem that the range tree cannot take
 * gets another tree. Only the range tree gives a split a `leastViolation`.
 */
export function hasChords({ trace }: SolveResult, asked: SolveOptions['tree']): boolean {
  if (trace.some(({ region }) => region.kind !== 'scenario')) return false;
  const split = trace.find(({ outcome }) => outcome === 'split');
  if (split) return split.leastViolation !== null;
  return asked === 'ranges' && trace.every(({ outcome }) => outcome === 'cut-off');
}

export function replayOf(result: SolveResult, asked?: SolveOptions['tree']): Replay {
  const nodes = result.trace.map((node, i): PlacedNode => ({
    ...node,
    step: i + 1,
    across: 0,
    depth: 0,
    above: null,
    below: [],
    tree: 0,
  }));
  const byId = new Map(nodes.map((node) => [node.id, node]));
  for (const node of nodes) {
    node.above = (node.parent === null ? null : byId.get(node.parent)) ?? null;
    node.above?.below.push(node);
  }
  const roots = nodes.filter(({ above }) => !above);
  const trees = roots.map((root, tree) => {
    const laidOut = cluster<PlacedNode>().separation(() => 1)(
      hierarchy(root, ({ below }) => below),
    );
    const members = laidOut
      .descendants()
      .map(({ data, x, depth }) => Object.assign(data, { across: x, depth, tree }));
    return members.sort((a, b) => a.step - b.step);
  });
  return { result, nodes, trees, hasChords: hasChords(result, asked) };
}

/** What the pictures show at one step. */
export interface Moment {
  /** The node that was settled last; none at step 0. */
  node: PlacedNode | undefined;
  /** The whole of its tree, and the part of that settled so far. */
  tree: PlacedNode[];
  settled: PlacedNode[];
  isLast: boolean;
  incumbent: number[] | null;
  objective: number | null;
  bound: number | null;
}

/** One step follows the last node. It shows how the search ended. */
export function lastStep({ nodes }: Replay): number {
  return nodes.length + 1;
}

export function momentAt(replay: Replay, step: number): Moment {
  const { nodes, trees, result } = replay;
  const isLast = step >= lastStep(replay);
  const node = isLast ? undefined : nodes[step - 1];
  const tree = trees[(isLast ? nodes.at(-1) : node)?.tree ?? 0] ?? [];
  const { objective = null, bound = null } = (isLast ? result : node) ?? {};
  return {
    node,
    tree,
    settled: tree.filter((member) => member.step <= step),
    isLast,
    incumbent: (isLast ? result.solution?.point : node?.incumbent) ?? null,
    objective,
    bound,
  };
}

/** The same names and colours serve the tree, the landscape and the sentence. */
const SPLIT = { label: 'Split', colour: 'var(--ink)' };
export const BY_BOUND = { label: 'Pruned: bound', colour: 'var(--pruned-by-bound)' };

export const FATES: Record<TraceNode['outcome'], typeof SPLIT> = {
  split: SPLIT,
  bounded: BY_BOUND,
  'cut-off': BY_BOUND,
  'surely-violated': { label: 'Pruned: count', colour: 'var(--pruned-by-count)' },
  finished: { label: 'Solved', colour: 'var(--solved-exactly)' },
  outside: { label: 'Infeasible', colour: 'var(--edge)' },
};

/** The nodes of each fate that occurs. */
export function byFate<Node extends TraceNode>(nodes: Node[]) {
  return [...new Set(Object.values(FATES))]
    .map((fate) => ({
      ...fate,
      isSplit: fate === SPLIT,
      nodes: nodes.filter(({ outcome }) => FATES[outcome] === fate),
    }))
    .filter((group) => group.nodes.length > 0);
}

export function fateLegend(nodes: TraceNode[]): LegendEntry[] {
  return byFate(nodes).map(({ label, colour }) => ({ label, colour, shape: 'dot' }));
}
