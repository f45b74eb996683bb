// One search, reported as it goes.
import type { Problem, SolveOptions } from '../problem/problem';
import type { Progress, SolveResult } from '../problem/result';
import type { Question } from '../problem/subject';
import { REST_MS, type Task } from '../runtime/live';
import { paced } from '../runtime/pace';
import { DISCARD, type Solver } from '../runtime/solver';

const LONGEST_HISTORY = 600;

export interface SearchQuestion<Kind extends Problem = Problem> extends Question<Kind> {
  options: SolveOptions;
}

/** A new check of the same model makes a new subject, but no new search. */
export const searchInputs = ({ problem, options }: SearchQuestion): unknown[] => [problem, options];

export interface Course<Kind extends Problem = Problem> {
  question: SearchQuestion<Kind>;
  /** A long one is thinned. */
  history: Omit<Progress, 'point'>[];
  /** The best so far. It is the same array for as long as it has the same values. */
  point: number[] | null;
  /** `null` until the search ends. */
  result: SolveResult | null;
}

export async function followSearch<Kind extends Problem>(
  solver: Pick<Solver, 'solve'>,
  question: SearchQuestion<Kind>,
  { signal, publish }: Pick<Task<Course<Kind>>, 'signal' | 'publish'>,
): Promise<void> {
  let course: Course<Kind> = { question, history: [], point: null, result: null };
  function record({ point, ...figures }: Progress, result: SolveResult | null): void {
    const isFull = course.history.length >= LONGEST_HISTORY;
    const history = [...course.history.filter((_, i) => !isFull || i % 2 === 0), figures];
    const isSame = String(point) === String(course.point);
    course = { question, history, point: isSame ? course.point : point, result };
  }
  const publishSoon = paced(REST_MS, () => {
    if (!course.result && !signal.aborted) publish(course);
  });
  const options = { ...question.options, method: question.method };
  const result = await solver.solve(question.problem, options, {
    signal,
    onProgress(progress) {
      record(progress, null);
      publishSoon();
    },
  });
  if (signal.reason === DISCARD) return;
  const { seconds, nodes, objective, bound, gap, solution } = result;
  record({ seconds, nodes, objective, bound, gap, point: solution?.point ?? null }, result);
  publish(course);
}
