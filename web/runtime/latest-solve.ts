import type { Problem, SolveOptions } from '../problem/problem';
import type { SolveResult } from '../problem/result';
import { DISCARD, type SolveControl, type Solver } from './solver';

/** A series of solves of which only the newest counts, as behind a slider. */
export class LatestSolve {
  private current: AbortController | undefined;
  private previous: Promise<unknown> = Promise.resolve();

  constructor(private readonly solver: Pick<Solver, 'solve'>) {}

  /**
   * Replaces the running solve, which reports no more progress, never rejects, and resolves to
   * `undefined`. So a late result cannot overwrite a newer one.
   */
  async solve(
    problem: Problem,
    options: SolveOptions = {},
    onProgress?: SolveControl['onProgress'],
  ): Promise<SolveResult | undefined> {
    this.discard();
    const mine = (this.current = new AbortController());
    // Waiting for the replaced solve reuses its worker, and skips solves replaced in the meantime.
    const result = this.previous.then(() =>
      this.solver.solve(problem, options, { signal: mine.signal, onProgress }),
    );
    await (this.previous = result.catch(() => {}));
    return this.current === mine ? result : undefined;
  }

  /** The running solve resolves with its best result so far. */
  stop(): void {
    this.current?.abort();
  }

  /** The running solve resolves to `undefined`. */
  discard(): void {
    this.current?.abort(DISCARD);
    this.current = undefined;
  }
}
