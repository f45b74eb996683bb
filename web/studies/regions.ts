// A program's optimum in each of its forms, and the regions in which they lie.
import type { ModelProblem } from '../problem/problem';
import type { SolveResult } from '../problem/result';
import type { Course } from './course';
import type { Means } from './study';

/** Problem (1), problem (6) at the α in force, and problem (4). */
export type Form = 'exact' | 'conservative' | 'convex';

export interface Optima {
  of: Course<ModelProblem>;
  /** From the widest region to the narrowest. At α = 0 the first two are one. */
  forms: { form: Form; result: SolveResult }[];
}

const TIME_LIMIT = 10;

const isAlike = (a: ModelProblem, b: ModelProblem): boolean =>
  a.source === b.source && a.scenarios === b.scenarios && a.beta === b.beta;

/** Two of the optima do not depend on α, so they are taken from `earlier` while its slider moves. */
export async function solveForms(
  of: Course<ModelProblem>,
  earlier: Optima | null,
  { solver, signal }: Means,
): Promise<Optima> {
  const { problem, method } = of.question;
  const kept = earlier && isAlike(earlier.of.question.problem, problem) ? earlier.forms : [];
  const forms: Optima['forms'] = [];
  for (const form of ['convex', 'exact', 'conservative'] as const) {
    const alpha = form === 'exact' ? 0 : problem.alpha;
    if (form === 'conservative' && alpha === 0) continue;
    const options = { method: form === 'convex' ? form : 'auto', timeLimit: TIME_LIMIT } as const;
    const own = options.method === 'auto' && method === 'auto' && alpha === problem.alpha;
    const known = form === 'conservative' ? undefined : kept.find((it) => it.form === form)?.result;
    const result =
      (own ? of.result : known) ?? (await solver.solve({ ...problem, alpha }, options, { signal }));
    forms.push({ form, result });
  }
  return { of, forms: [...forms.slice(1), forms[0]!] };
}
