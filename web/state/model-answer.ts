// What the Model view shows: the course of its search, and the optima that this is set beside.
import type { ModelProblem } from '../problem/problem';
import { solver } from '../runtime/browser';
import { Live } from '../runtime/live';
import { createMainSearch, question } from './main-search';
import type { Course } from '../studies/course';
import { solveForms, type Optima } from '../studies/regions';

export const modelSearch = createMainSearch<ModelProblem>();

export const optima: Live<{ of: Course<ModelProblem> }, Optima> = new Live(
  async ({ of }, { signal, publish }) => {
    const solved = await solveForms(of, optima.shown.peek(), { solver, signal });
    if (!signal.aborted) publish(solved);
  },
);

/** Keeps an answer to the model in the controls, until the returned function is called. */
export function followModel(): () => void {
  const ends = [
    modelSearch.follow(() => {
      const asked = question.value;
      return asked?.problem.kind === 'model' ? { ...asked, problem: asked.problem } : null;
    }),
    // Only a search that has ended by itself is compared.
    optima.follow(() => {
      const of = modelSearch.shown.value;
      return of?.result && of.result.status !== 'stopped' ? { of } : null;
    }),
  ];
  return () => ends.forEach((end) => end());
}
