// Fits each method on some scenarios, and tests its promise on others.
import { ticks } from 'd3-array';
import type { UnseenTest } from '../problem/analysis';
import { InputError } from '../problem/input-error';
import type { Method, Scenarios } from '../problem/problem';
import { stretchOf } from '../problem/rows';
import { varied, type Subject } from '../problem/subject';
import type { Solver } from '../runtime/solver';
import { splitRows, type Holdout } from './holdout';
import type { Means } from './study';
import { mostAlpha, solveSubject, type Studied, type Swept } from './sweeps';

const FRESH_DRAWS = 20_000;
const MOST_FRESH_NUMBERS = 1e6;
const SMALLEST_SAMPLE = 20;
const MOST_SAMPLES = 6;

export interface UnseenQuestion {
  subject: Studied;
  /** How a table is split. Generated scenarios are tested on fresh draws instead. */
  fraction: number;
  rows: 'last' | 'spread';
}

/** `at` is the number of scenarios that it was fitted on. */
export interface Tested extends Swept {
  alpha: number;
  /** Whether it was fitted on all the scenarios set aside for that. */
  isFull: boolean;
  test: UnseenTest;
}

async function holdoutOf(
  { subject, fraction, rows }: UnseenQuestion,
  solver: Solver,
): Promise<Holdout> {
  const { generator } = subject.dataset;
  const { scenarios } = subject.problem;
  if (generator) {
    const count = Math.min(FRESH_DRAWS, Math.floor(MOST_FRESH_NUMBERS / scenarios.names.length));
    const unseen = await solver.call('generate', { ...generator, count }, generator.count);
    return { fitted: scenarios, unseen };
  }
  if (scenarios.count < 2) {
    throw new InputError('One scenario cannot be split into two parts. Load more.');
  }
  return splitRows(scenarios, fraction, rows);
}

/** Halvings of the fitted scenarios, in rising order and ending with all of them. */
export function sampleSizes(count: number): number[] {
  const sizes = [count];
  while (sizes.length < MOST_SAMPLES && sizes[0]! >= 2 * SMALLEST_SAMPLE) {
    sizes.unshift(Math.round(sizes[0]! / 2));
  }
  return sizes;
}

/** The global search also runs at this α: the one in the controls, unless that is 0. */
function smoothingOf(subject: Subject): number {
  return subject.problem.alpha || ticks(0, mostAlpha(subject), 6)[1]!;
}

function rivalsOf({ areWeights, goal }: Subject): Method[] {
  if (!areWeights) return ['convex'];
  return goal?.kind === 'least-var'
    ? ['convex', 'cvar', 'equal-weight']
    : ['convex', 'equal-weight'];
}

export async function planUnseen(
  question: UnseenQuestion,
  means: Means,
): Promise<Promise<Tested | null>[]> {
  const { subject } = question;
  const { fitted, unseen } = await holdoutOf(question, means.solver);

  async function fitAndTest(scenarios: Scenarios, method: Method, alpha = 0) {
    const fitting = varied(subject, { scenarios, alpha });
    const solved = await solveSubject(fitting, method, means);
    if (!solved) return null;
    const testing = { ...fitting.problem, scenarios: unseen };
    const test = await means.solver.call('testUnseen', testing, solved.point, solved.level);
    return { ...solved, at: scenarios.count, alpha, isFull: scenarios === fitted, test };
  }

  const smoothing = smoothingOf(subject);
  const searches = (scenarios: Scenarios): Promise<Tested | null>[] =>
    [0, smoothing].map((alpha) => fitAndTest(scenarios, 'auto', alpha));
  const smaller = sampleSizes(fitted.count).slice(0, -1);
  return [
    ...searches(fitted),
    ...rivalsOf(subject).map((method) => fitAndTest(fitted, method)),
    ...smaller.flatMap((size) => {
      // The newest rows, as someone with a shorter history would have.
      const sample = stretchOf(fitted, fitted.count - size, size);
      return [...searches(sample), fitAndTest(sample, 'convex')];
    }),
  ];
}
