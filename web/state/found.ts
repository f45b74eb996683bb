// The best point of a search, kept in the state so that Back, a reload and a saved page show it again.
import { LatestSolve } from '../runtime/latest-solve';
import { isGlobal, type Problem, type SolveOptions } from '../problem/problem';
import type { SolveResult } from '../problem/result';
import type { SolveControl } from '../runtime/solver';
import { solver } from './solver';
import type { State } from './state';
import { anyProblem, changeFound, found, search } from './store';

/** A quicker proof is simply made again, and leaves links short. */
const LONG_SEARCH_SECONDS = 1;

const RESTORED =
  'This answer was found earlier, and has been verified again. Its bound was not kept.';
const UNFIT = 'The stored answer does not meet this problem’s limits, so a new search was made.';

export function isRestored(result: SolveResult | null | undefined): boolean {
  return result?.notes.includes(RESTORED) ?? false;
}

/** The record that the search on screen wrote or began with, and so has no need to restore. */
let known: State['found'];

interface Standing {
  problem: Problem;
  options: SolveOptions;
  point: number[] | null;
  history: { seconds: number }[];
  result: SolveResult | null;
}

/** Call with what is put on screen. */
export function keepFound({ problem, options, point, history, result }: Standing): void {
  const { method = 'auto' } = options;
  if (problem !== anyProblem.peek() || options !== search.peek() || !isGlobal({ method })) return;
  const isLong = (history.at(-1)?.seconds ?? 0) >= LONG_SEARCH_SECONDS;
  if (!result && !isLong) return;
  const wasProved = result?.status === 'optimal';
  // The paper's methods start from nothing, and so come to the same optimum again.
  const isNeeded = point && (!wasProved || (isLong && method === 'auto'));
  const next = isNeeded ? { point, ...(wasProved && { searchOn: true }) } : undefined;
  if (JSON.stringify(next) !== JSON.stringify(found.peek())) changeFound((known = next));
}

/** Call when the search on screen is given up, so that coming back restores its point. */
export function leaveFound(): void {
  known = undefined;
}

async function restoreOrSolve(
  problem: Problem,
  options: SolveOptions = {},
  control: SolveControl = {},
): Promise<SolveResult> {
  const stored = problem === anyProblem.peek() ? found.peek() : undefined;
  if (!stored || stored === known || control.signal?.aborted) {
    return solver.solve(problem, options, control);
  }
  const { point, searchOn } = (known = stored);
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

/** For a view's main search. Where the state came with a point, that is the first result. */
export const createMainSearch = (): LatestSolve => new LatestSolve({ solve: restoreOrSolve });

/** The paper's methods are there to be studied, so they get no head start but their own. */
export function mayStartFrom(last: SolveResult | null | undefined): boolean {
  return search.peek().method === 'auto' || (isRestored(last) && found.peek() !== undefined);
}
