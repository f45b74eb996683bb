import type { LegendEntry } from '../../ui/charts/chart';
import type { TraceNode } from '../../problem/result';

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
