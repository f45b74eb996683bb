// What the parts of an answer are called.
import { formatPercent, formatTick, type Unit } from '../../charts/format';
import { METHOD_NAMES, methodColour } from '../../charts/methods';
import type { Series } from '../../charts/series';
import type { Portfolio, Question } from '../../session/answer';
import type { Problem } from '../../solver/problem';
import type { SolveResult, Status } from '../../solver/result';

export function asSeries({ maker, ...figures }: Portfolio): Series {
  if (maker === 'typed') return { label: 'Your weights', colour: 'var(--ink)', ...figures };
  return { label: METHOD_NAMES[maker], colour: methodColour(maker), ...figures };
}

/** Whether the method searches for the goal's own optimum, rather than a stand-in's. */
export function isGlobal({ method }: Pick<Question, 'method'>): boolean {
  return method !== 'convex' && method !== 'cvar' && method !== 'equal-weight';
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

/** The optimum of a stand-in is not called proved. */
export function statusName(status: Status, question: Question<Problem>): string {
  if (status === 'infeasible' && question.problem.kind === 'model') return 'Infeasible';
  return status === 'optimal' && !isGlobal(question) ? 'Solved' : STATUS_NAMES[status];
}

/** A proof to a wider gap than this, which the user may ask for, is not called one of optimality. */
const NEGLIGIBLE_GAP = 1e-4;

export function isProvedExactly(result: SolveResult | null): boolean {
  return result?.status === 'optimal' && (result.gap ?? 0) <= NEGLIGIBLE_GAP;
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
