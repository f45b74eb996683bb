// What the parts of an answer are called.
import { formatPercent, formatTick, type Unit } from '../../ui/charts/format';
import { METHOD_NAMES, methodColour } from '../../ui/charts/methods';
import type { Series } from '../../ui/charts/series';
import type { Portfolio, Question } from '../../state/answer';
import { isGlobal, type Problem } from '../../problem/problem';
import { isProvedExactly, type SolveResult, type Status } from '../../problem/result';

export function asSeries({ maker, ...figures }: Portfolio): Series {
  const [name, colour] =
    maker === 'typed' ? ['Your weights', 'var(--ink)'] : [METHOD_NAMES[maker], methodColour(maker)];
  return { label: name + outsideLabel(figures.evaluation), colour, ...figures };
}

/** Follows the name of a portfolio that may beat the optimum only by breaking its limits. */
export function outsideLabel({ feasible }: { feasible: boolean }): string {
  return feasible ? '' : ' (outside the limits)';
}

const STATUS_NAMES: Record<Status, string> = {
  optimal: 'Proved',
  'time-limit': 'Time limit reached',
  'memory-limit': 'Memory limit reached',
  stopped: 'Stopped',
  infeasible: 'No portfolio fits',
  unbounded: 'Unbounded',
  'numerical-trouble': 'Numerical trouble',
  evaluated: 'Evaluated',
};

/** The optimum of a stand-in is not called proved, and a proof to a wide gap names it. */
export function statusName(result: SolveResult, question: Question<Problem>): string {
  const { status, gap } = result;
  if (status === 'infeasible' && question.problem.kind === 'model') return 'Infeasible';
  if (status !== 'optimal') return STATUS_NAMES[status];
  const name = isGlobal(question) ? STATUS_NAMES.optimal : 'Solved';
  return isProvedExactly(result) ? name : `${name} within ${formatPercent(gap)}`;
}

/** Ends the sentence that gives a global search's figure. */
export function verdictOn(result: SolveResult | null, isSearching: boolean): string {
  if (isProvedExactly(result)) return 'proved optimal';
  if (result?.status === 'optimal') return `proved to within ${formatPercent(result.gap)}`;
  return !result && isSearching ? 'and the search goes on' : 'with no proof yet';
}

export function varName({ problem }: Question<Problem>): string {
  return `${formatPercent(problem.beta, 4)} Value-at-Risk`;
}

export interface Objective {
  /** For an axis. */
  name: string;
  unit: Unit;
  /** The subject of a sentence about its optimum. */
  optimum: string;
  /** How an unproved value stands to the optimum. */
  hedge: 'at most' | 'at least';
}

export function objectiveOf(question: Question<Problem>): Objective {
  if (question.problem.kind === 'model') {
    return { name: 'Objective', unit: 'plain', optimum: 'The optimum', hedge: 'at most' };
  }
  const { goal, alpha } = question.problem;
  const { unit } = question.dataset;
  const smoothing = alpha > 0 ? `, at α = ${formatTick(alpha, unit)},` : '';
  if (goal.kind === 'best-return') {
    const optimum = `The best expected return within the limit${smoothing}`;
    return { name: 'Expected return', unit, optimum, hedge: 'at least' };
  }
  if (goal.kind === 'least-probability' && !['convex', 'cvar'].includes(question.method)) {
    const chance = alpha > 0 ? 'smoothed probability' : 'probability';
    const optimum = `The least ${chance} of losing more than ${formatTick(goal.lossLimit, unit)}`;
    return { name: 'Probability', unit: 'fraction', optimum, hedge: 'at most' };
  }
  const name = !isGlobal(question) ? 'CVaR' : alpha > 0 ? 'Level m' : 'VaR';
  const optimum = `The least ${alpha > 0 ? `level m${smoothing}` : varName(question)}`;
  return { name, unit, optimum, hedge: 'at most' };
}
