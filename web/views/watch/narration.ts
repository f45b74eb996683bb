// Says what the search did at each step, and why.
import { formatAmount, formatCount, formatPercent, type Unit } from '../../ui/charts/format';
import type { TraceNode } from '../../problem/result';
import { inPageWords } from '../solve/core-words';
import type { Frame, PlacedNode, Replay } from './replay';

/** What the sentences need to know about the problem. */
export interface Terms {
  names: string[];
  /** What is optimised, as it reads inside a sentence: "VaR" or "level m". */
  objective: string;
  unit: Unit;
  beta: number;
  alpha: number;
}

const REGION_NAMES = { box: 'box', simplex: 'simplex', scenario: 'node' };

const amount = (value: number | null, { unit }: Terms): string => formatAmount(value, unit, 4);
const budget = ({ beta }: Terms): string => `the ${formatPercent(1 - beta)} allowed`;

/** With enough decimals to tell it from 1 − β. */
function probability(value: number, { beta }: Terms): string {
  const decimals = [2, 4].find((it) => formatPercent(value, it) !== formatPercent(1 - beta, it));
  return formatPercent(value, decimals ?? 6);
}

function opening({ region, parent, target, tree }: PlacedNode, replay: Replay, terms: Terms) {
  if (region.kind === 'scenario' && region.scenario !== null) {
    const scenario = `Scenario ${formatCount(region.scenario + 1)}`;
    return region.dropped
      ? `${scenario} is given up, which spends part of 1 − β. `
      : `${scenario} is kept under the level. `;
  }
  if (parent !== null) return '';
  if (region.kind === 'simplex') return 'The first simplex holds every portfolio and level. ';
  if (target === null || replay.trees.length === 1) return 'The root holds every portfolio. ';
  return `Tree ${tree + 1} asks whether any ${terms.objective} is as good as ${amount(target, terms)}. `;
}

function whySplit(node: TraceNode, terms: Terms): string {
  const { region, splitOn, nodeBound, target, leastViolation, undecided } = node;
  if (region.kind === 'box') {
    const known =
      leastViolation === null || target === null
        ? 'cannot be ruled out yet'
        : `may still reach ${amount(target, terms)}: the bound on its violation probability, ` +
          `${probability(leastViolation, terms)}, is within ${budget(terms)}`;
    const open = undecided === null ? '' : `With ${formatCount(undecided, 'scenario')} undecided, `;
    const along = splitOn === null ? '' : ` along ${terms.names[splitOn]}`;
    return `This box ${known}. ${open ? `${open}it` : 'It'} is split${along}.`;
  }
  const hope =
    nodeBound === null
      ? 'It cannot be ruled out yet'
      : `Its relaxation gives the bound ${amount(nodeBound, terms)}` +
        (target === null ? '' : `, which leaves room to beat ${amount(target, terms)}`);
  if (region.kind === 'simplex') {
    return `No open simplex is more promising. ${hope}, so its longest edge is halved.`;
  }
  const on = splitOn === null ? '' : ` on scenario ${formatCount(splitOn + 1)}`;
  return `${hope}, so the search branches${on}: keep it, or give it up.`;
}

export function reasonFor(node: TraceNode, terms: Terms): string {
  const { nodeBound, target, leastViolation, undecided } = node;
  const here = `this ${REGION_NAMES[node.region.kind]}`;
  const level = target === null ? 'the level' : amount(target, terms);
  const nearMisses = terms.alpha > 0 ? ', with near misses counted in part' : '';
  const share =
    leastViolation === null
      ? `more outcomes than ${budget(terms)}`
      : `at least ${probability(leastViolation, terms)} of outcomes${nearMisses}, more than ${budget(terms)}`;
  switch (node.outcome) {
    case 'split':
      return whySplit(node, terms);
    case 'outside':
      return node.region.kind === 'simplex'
        ? 'Even the relaxed constraints have no solution in this simplex, so it is discarded.'
        : `No point of ${here} meets the constraints, so it is discarded.`;
    case 'bounded':
      return nodeBound === null
        ? `Nothing in ${here} can beat ${level}, so it is pruned.`
        : `Nothing in ${here} is better than ${amount(nodeBound, terms)}, and only ${level} or ` +
            'better would matter, so it is pruned.';
    case 'surely-violated':
      return `Some scenarios exceed ${level} all over ${here}. They make up ${share}, so it is pruned.`;
    case 'cut-off':
      if (node.region.kind === 'simplex')
        return 'One cut fails at every vertex of this simplex, and so all over it. It is pruned.';
      return `A convex bound shows that every point of ${here} exceeds ${level} in ${share}, so it is pruned.`;
    case 'finished':
      return undecided === null
        ? `Nothing is left to branch on in ${here}, so it is settled as it stands.`
        : `With only ${formatCount(undecided, 'scenario')} undecided, linear programs settle ${here} exactly.`;
  }
}

function news({ step, objective }: PlacedNode, { nodes }: Replay, terms: Terms): string {
  const before = nodes[step - 2];
  const isVisible = before && amount(before.objective, terms) !== amount(objective, terms);
  return isVisible ? ` A better solution was found: ${amount(objective, terms)}.` : '';
}

/** A tree that another follows was exhausted, which refutes its target. */
function rung({ step, tree, target }: PlacedNode, { nodes }: Replay, terms: Terms): string {
  const isLastOfTree = (nodes[step]?.tree ?? tree) !== tree;
  return isLastOfTree ? ` That ends the tree: the bound rises to ${amount(target, terms)}.` : '';
}

function ending({ result, nodes }: Replay, terms: Terms, isCut: boolean): string {
  const { status, objective, bound, notes } = result;
  if (status === 'infeasible')
    return inPageWords(['No solution meets the constraints.', ...notes].join(' '));
  const cut = isCut ? `The recording ends after ${formatCount(nodes.length, 'node')}. ` : '';
  const [best, proved] = [amount(objective, terms), amount(bound, terms)];
  if (status !== 'optimal') {
    return `${cut}The search ended early, with the best ${terms.objective} at ${best} and the bound at ${proved}.`;
  }
  return best === proved
    ? `${cut}The bound has met the best ${terms.objective} found, so ${best} is proved optimal.`
    : `${cut}The bound, ${proved}, is within the tolerance of the best ${terms.objective} found, ${best}. The search ends.`;
}

export function narrate(frame: Frame, replay: Replay, terms: Terms, isCut: boolean): string {
  const { node, isLast } = frame;
  if (isLast) return ending(replay, terms, isCut);
  if (!node) {
    return (
      'Branch-and-bound splits the possibilities into regions, and discards each region that ' +
      'provably holds nothing better than the best found. Press Play, or go one node at a time.'
    );
  }
  const closing = news(node, replay, terms) + rung(node, replay, terms);
  return opening(node, replay, terms) + reasonFor(node, terms) + closing;
}
