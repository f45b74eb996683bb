// Keeps an answer to the open model while the Model view is open.
import { batch, computed, signal } from '@preact/signals';
import type { Dataset } from '../../state/dataset';
import { createMainSearch, keepFound, leaveFound, mayStartFrom } from '../../state/found';
import { modelOutline } from '../../state/model';
import { paced } from '../../runtime/pace';
import { REST_MS, restarter } from '../../state/restarter';
import { extended, lastProgress, type History } from '../../state/run';
import { solver } from '../../state/solver';
import { anyProblem, asError, dataset, search } from '../../state/store';
import type { LineFailures, ModelOutline } from '../../problem/model';
import type { Method, ModelProblem, SolveOptions } from '../../problem/problem';
import type { Progress, SolveResult } from '../../problem/result';

export interface ModelQuestion {
  problem: ModelProblem;
  outline: ModelOutline;
  dataset: Dataset;
  method: Method;
}

interface Course extends ModelQuestion {
  options: SolveOptions;
  history: History;
  point: number[] | null;
  /** `null` until the search ends. */
  result: SolveResult | null;
}

/** All of it is about one question, which may no longer be the one on screen. */
export interface ModelAnswer extends Course {
  failures: LineFailures[];
}

/** The newest answer. A model with errors leaves it in place. */
export const answer = signal<ModelAnswer | null>(null);
export const searching = signal(false);
export const fault = signal<Error | null>(null);

/** `null` while the model has errors, or has not been checked. */
export const soundProblem = computed(() =>
  modelOutline.value && anyProblem.value?.kind === 'model' ? anyProblem.value : null,
);

const searches = createMainSearch();
let course: Course | null = null;

const publish = paced(REST_MS, async () => {
  const from = course;
  if (!from) return;
  const failures = from.point
    ? await solver.call('modelFailures', from.problem, from.point).catch(() => [])
    : [];
  batch(() => {
    answer.value = { ...from, failures };
    if (course) keepFound(from);
    if (from.result && from.problem === soundProblem.peek() && from === course)
      searching.value = false;
  });
});

async function solve(question: ModelQuestion): Promise<void> {
  const [options, last] = [search.peek(), answer.peek()];
  let history: History = [];
  const record = ({ point, ...figures }: Progress, result: SolveResult | null = null): void => {
    history = extended(history, figures);
    // The last answer stays until there is something to put in its place.
    if (!point && !result) return;
    course = { ...question, options, history, point, result };
    publish();
  };
  const start = mayStartFrom(last?.result) ? (last?.point ?? undefined) : undefined;
  try {
    const result = await searches.solve(question.problem, { ...options, start }, record);
    if (result) record(lastProgress(result), result);
  } catch (error) {
    batch(() => {
      fault.value = asError(error);
      searching.value = false;
    });
  }
}

function startSolve(): void {
  const [problem, outline, data] = [soundProblem.peek(), modelOutline.peek(), dataset.peek()];
  if (!problem || !outline || !data) return;
  void solve({ problem, outline, dataset: data, method: search.peek().method });
}

const solves = restarter({ start: startSolve, stop: () => searches.stop() });

function abandon(): void {
  searches.discard();
  leaveFound();
  course = null;
  searching.value = false;
  fault.value = null;
}

export function searchAgain(): void {
  course = null;
  batch(() => {
    searching.value = true;
    fault.value = null;
  });
  solves.restart();
}

export const { stop } = solves;

/** Solves whenever the model changes, until the returned function is called. */
export function followModel(): () => void {
  const end = solves.follow(() => {
    if (soundProblem.value && search.value) searchAgain();
    else abandon();
  });
  return () => {
    end();
    abandon();
  };
}
