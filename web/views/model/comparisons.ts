// The optima that an answer is set beside, and the regions in which they lie.
import { computed, effect, signal } from '@preact/signals';
import * as v from 'valibot';
import { methodColour } from '../../ui/charts/methods';
import { paced } from '../../runtime/pace';
import { solver } from '../../state/solver';
import { viewState } from '../../state/store';
import { LatestSolve } from '../../runtime/latest-solve';
import type { RegionMap } from '../../problem/model';
import type { ModelProblem } from '../../problem/problem';
import type { Evaluation, SolveResult } from '../../problem/result';
import { answer, type ModelAnswer } from './model-live';

/** Problem (1), problem (6) at the α in force, and problem (4). */
export type Form = 'exact' | 'conservative' | 'convex';

export interface Comparison {
  of: ModelAnswer;
  /** `conservative` is absent at α = 0. */
  optima: Partial<Record<Form, SolveResult>>;
}

const REST_MS = 60;
const TIME_LIMIT = 10;

export const FORMS: Record<Form, { label: string; colour: string }> = {
  exact: { label: 'True', colour: methodColour('auto') },
  conservative: { label: 'α-conservative', colour: methodColour('simplicial-linear') },
  convex: { label: 'Convex approximation', colour: methodColour('convex') },
};

/** From the widest region to the narrowest. */
export function formsOf({ of }: Comparison): Form[] {
  return of.problem.alpha > 0 ? ['exact', 'conservative', 'convex'] : ['exact', 'convex'];
}

export function solvedForms(shown: Comparison): { form: Form; solution: Evaluation }[] {
  return formsOf(shown).flatMap((form) => {
    const solution = shown.optima[form]?.solution;
    return solution ? [{ form, solution }] : [];
  });
}

export const comparison = signal<Comparison | null>(null);
export const picture = signal<(Comparison & { map: RegionMap }) | null>(null);
/** The margin around the optima, in their own spread. */
export const reach = viewState(
  'model-reach',
  v.pipe(v.number(), v.minValue(0.1), v.maxValue(20)),
  2,
);

const searches = new LatestSolve(solver);
/** The two optima that do not depend on α, so that its slider need not wait for them. */
let kept: { problem: ModelProblem; optima: Comparison['optima'] } | null = null;

const isAlike = (a: ModelProblem, b: ModelProblem): boolean =>
  a.source === b.source && a.scenarios === b.scenarios && a.beta === b.beta;

async function compare(of: ModelAnswer): Promise<Comparison | null> {
  const { problem, method, result } = of;
  if (!kept || !isAlike(kept.problem, problem)) kept = { problem, optima: {} };
  const { optima } = kept;
  const solveAt = (alpha: number) =>
    method === 'auto' && alpha === problem.alpha
      ? (result ?? undefined)
      : searches.solve({ ...problem, alpha }, { timeLimit: TIME_LIMIT });
  optima.convex ??= await searches.solve(problem, { method: 'convex', timeLimit: TIME_LIMIT });
  if (of !== ended.peek()) return null;
  optima.exact ??= await solveAt(0);
  if (of !== ended.peek()) return null;
  const conservative = problem.alpha > 0 ? await solveAt(problem.alpha) : undefined;
  return of === ended.peek() ? { of, optima: { ...optima, conservative } } : null;
}

/** The newest answer whose search has ended by itself. */
const ended = computed(() => {
  const status = answer.value?.result?.status;
  return status && status !== 'stopped' ? answer.value : null;
});

const draw = paced(REST_MS, async () => {
  const shown = comparison.peek();
  if (shown?.of.outline.variables.length !== 2) {
    picture.value = null;
    return;
  }
  const points = solvedForms(shown).map(({ solution }) => solution.point);
  const map = await solver
    .call('regionMap', shown.of.problem, points, reach.value)
    .catch(() => null);
  picture.value = map && { ...shown, map };
});

/** Follows the answer until the returned function is called. */
export function followAnswer(): () => void {
  const ends = [
    effect(() => {
      searches.discard();
      if (!ended.value) return;
      // The main search meets the same faults, and reports them.
      void compare(ended.value)
        .catch(() => null)
        .then((made) => made && (comparison.value = made));
    }),
    effect(() => {
      if (comparison.value && reach.value) draw();
    }),
  ];
  return () => {
    for (const end of ends) end();
    searches.discard();
  };
}
