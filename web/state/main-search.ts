// A view's main search. Its best point is kept in the state, so that Back, a reload and a saved
// page show it again.
import { computed } from '@preact/signals';
import { isGlobal, type Problem, type SolveOptions } from '../problem/problem';
import type { SolveResult } from '../problem/result';
import type { Question } from '../problem/subject';
import { solver } from '../runtime/browser';
import { Live } from '../runtime/live';
import type { SolveControl, Solver } from '../runtime/solver';
import { followSearch, searchInputs, type Course, type SearchQuestion } from '../studies/course';
import { subject } from './subject';
import type { State } from './state';
import { changeFound, found, search } from './store';
import { choice } from './tuning';

/** A quicker proof is simply made again, and leaves links short. */
const LONG_SEARCH_SECONDS = 1;

const RESTORED =
  'This answer was found earlier, and has been verified again. Its bound was not kept.';
const UNFIT = 'The stored answer does not meet this problem’s limits, so a new search was made.';

export function isRestored(result: SolveResult | null | undefined): boolean {
  return result?.notes.includes(RESTORED) ?? false;
}

function keepFound({ question, point, history, result }: Course): void {
  const { method } = question;
  if (!isAsked(question) || !isGlobal(question)) return;
  const isLong = (history.at(-1)?.seconds ?? 0) >= LONG_SEARCH_SECONDS;
  if (!result && !isLong) return;
  const wasProved = result?.status === 'optimal';
  // The paper's methods start from nothing, and so come to the same optimum again.
  const isNeeded = point && (!wasProved || (isLong && method === 'auto'));
  const next = isNeeded ? { point, ...(wasProved && { searchOn: true }) } : undefined;
  if (JSON.stringify(next) !== JSON.stringify(found.peek())) changeFound(next);
}

/** Whether the controls still ask this. */
export function isAsked(question: SearchQuestion): boolean {
  return question.problem === subject.value?.problem && question.options === search.value;
}

async function restore(
  { point, searchOn }: NonNullable<State['found']>,
  problem: Problem,
  options: SolveOptions,
  control?: SolveControl,
): Promise<SolveResult> {
  if (searchOn) return solver.solve(problem, { ...options, start: point }, control);
  // Anyone can write a link, so every figure is worked out from the point alone.
  const bare = { point, objective: 0, bound: null, gap: null, nodes: 0, seconds: 0 };
  const verified = await solver
    .call('conclude', problem, options, bare, 'stopped')
    .catch(() => null);
  if (verified?.solution) return { ...verified, notes: [...verified.notes, RESTORED] };
  const result = await solver.solve(problem, options, control);
  return { ...result, notes: [...result.notes, UNFIT] };
}

/** The paper's methods are there to be studied, so they get no head start but their own. */
function startFor(question: Question, last: Course | undefined): number[] | undefined {
  if (last?.question.dataset !== question.dataset) return undefined;
  const isOwn = isRestored(last.result) && found.peek() !== undefined;
  return question.method === 'auto' || isOwn ? last.point! : undefined;
}

/** Where the state came with a point, that is the first result. Each view keeps a search of its own. */
export function createMainSearch<Kind extends Problem>(): Live<SearchQuestion<Kind>, Course<Kind>> {
  let last: Course | undefined;
  return new Live<SearchQuestion<Kind>, Course<Kind>>((question, { signal, publish, isRepeat }) => {
    const stored = !isRepeat && isAsked(question) && found.peek();
    const start = (!isRepeat && choice.peek()?.start) || startFor(question, last);
    const solve: Solver['solve'] = (problem, options, control) =>
      stored
        ? restore(stored, problem, { ...options, start }, control)
        : solver.solve(problem, { ...options, start }, control);
    return followSearch({ solve }, question, {
      signal,
      publish(course) {
        // The last answer stays until there is something to put in its place.
        if (!course.point && !course.result) return;
        if (course.point) last = course;
        // A Stop that came before the first point must not cost the stored one.
        if (course.point || !signal.aborted) keepFound(course);
        publish(course);
      },
    });
  }, searchInputs);
}

/** The subject, with the method and the options in the controls. */
export const question = computed<SearchQuestion | null>(
  () => subject.value && { ...subject.value, method: search.value.method, options: search.value },
);
