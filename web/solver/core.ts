// The functions that core/bindings/ exports.
import type { Problem, SolveOptions } from './problem';
import type { Evaluation, Progress, SolveResult, Status } from './result';

/** The one-shot functions, which `Solver.call` runs. Add a line here for each new binding. */
export interface Core {
  validate(problem: Problem): void;
  evaluate(problem: Problem, point: number[]): Evaluation;
  /** A verified result from the last progress of a search whose worker is gone. */
  conclude(problem: Problem, options: SolveOptions, last: Progress, status: Status): SolveResult;
}

/** The one running search of a worker. */
export interface Search {
  start(problem: Problem, options: SolveOptions): void;
  /** Searches for about `seconds`, and returns whether the search has ended. */
  advance(seconds: number, onProgress: (progress: Progress) => void): boolean;
  /** Frees the search. The status is 'stopped' unless it had ended. */
  finish(): SolveResult;
}
