import { LatestSolve } from '../runtime/latest-solve';
import type { SolveOptions } from '../problem/problem';
import type { Progress, SolveResult } from '../problem/result';
import type { Candidate, Question } from './answer';
import { createMainSearch } from './found';
import { solver } from './solver';

/** The course of a search. */
export type History = Omit<Progress, 'point'>[];

const LONGEST_HISTORY = 600;
/** How long the least-CVaR portfolio is waited for, so that it need not appear by itself. */
const RIVAL_PATIENCE_MS = 300;

/** A long history is thinned. */
export function extended(history: History, moment: History[number]): History {
  const isFull = history.length >= LONGEST_HISTORY;
  return [...(isFull ? history.filter((_, i) => i % 2 === 0) : history), moment];
}

export function lastProgress({
  seconds,
  nodes,
  objective,
  bound,
  gap,
  solution,
}: SolveResult): Progress {
  return { seconds, nodes, objective, bound, gap, point: solution?.point ?? null };
}

const searches = createMainSearch();
const rivalSearches = new LatestSolve(solver);

/** One search, with the least-CVaR portfolio beside it. Making one ends the one before. */
export class Run {
  history: History = [];
  point: number[] | null = null;
  result: SolveResult | null = null;
  error: unknown = null;
  /** Whether the answer is held back for the least-CVaR portfolio, and whether that may yet come. */
  awaitsRival = true;
  seeksRival = true;
  private leastCvar: number[] | null = null;

  constructor(
    readonly question: Question,
    readonly options: SolveOptions,
    start: number[] | undefined,
    private readonly onChange: () => void,
  ) {
    void this.search(start).then(onChange);
    void this.searchRival();
  }

  /** The best portfolio so far becomes the result. */
  static stop(): void {
    searches.stop();
    rivalSearches.stop();
  }

  static discard(): void {
    searches.discard();
    rivalSearches.discard();
  }

  rivals(): Candidate[] {
    const { problem, method } = this.question;
    const { names } = problem.scenarios;
    const rivals: Candidate[] = [
      ...(this.leastCvar ? [{ maker: 'cvar' as const, point: this.leastCvar }] : []),
      { maker: 'equal-weight', point: names.map(() => 1 / names.length) },
    ];
    return rivals.filter(({ maker }) => maker !== method);
  }

  private async search(start: number[] | undefined): Promise<void> {
    const options = { ...this.options, ...(start && { start }) };
    try {
      const result = await searches.solve(this.question.problem, options, (progress) => {
        this.record(progress);
        this.onChange();
      });
      if (!result) return;
      this.result = result;
      this.record(lastProgress(result));
    } catch (error) {
      this.error = error;
    }
  }

  private async searchRival(): Promise<void> {
    const goOn = (): void => {
      this.awaitsRival = false;
      this.onChange();
    };
    const patience = setTimeout(goOn, RIVAL_PATIENCE_MS);
    const problem = { ...this.question.problem, goal: { kind: 'least-var' as const } };
    // The main search meets the same faults, and reports them.
    const result = await rivalSearches.solve(problem, { method: 'cvar' }).catch(() => undefined);
    if (result?.status === 'optimal') this.leastCvar = result.solution?.point ?? null;
    clearTimeout(patience);
    this.seeksRival = false;
    goOn();
  }

  private record({ point, ...figures }: Progress): void {
    if (String(point) !== String(this.point)) this.point = point;
    this.history = extended(this.history, figures);
  }
}
