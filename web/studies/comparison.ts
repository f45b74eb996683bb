// Runs each chosen method on the current problem while the Compare view is open.
import { computed, signal } from '@preact/signals';
import * as v from 'valibot';
import type { Question } from '../state/answer';
import { paced } from '../runtime/pace';
import { solver } from '../state/solver';
import { anyProblem, asError, dataset, search, suitsProblem, viewState } from '../state/store';
import type { LossCharts } from '../problem/loss-charts';
import type { Method, Problem, SolveOptions } from '../problem/problem';
import { METHODS } from '../problem/settings';
import type { Evaluation, Progress, SolveResult } from '../problem/result';
import { DISCARD } from '../runtime/solver';

/** Between restarts while a slider is dragged, and between updates of the table. */
const REST_MS = 200;

/** The quick first, so that a slow method never holds their worker. */
const TURN: Record<Method, number> = {
  'equal-weight': 1,
  cvar: 2,
  convex: 3,
  auto: 4,
  'outer-approximation': 5,
  'simplicial-linear': 6,
  'simplicial-kelley': 7,
  mip: 8,
};
const BY_SPEED = METHODS.toSorted((a, b) => TURN[a] - TURN[b]);

export const choices = viewState(
  'compare',
  v.object({
    methods: v.array(v.picklist(METHODS)),
    timeLimit: v.pipe(v.number(), v.finite(), v.gtValue(0)),
  }),
  { methods: ['auto', 'simplicial-linear', 'convex', 'cvar', 'mip'], timeLimit: 10 },
);

/** One method's search. It has not ended until it has a result or an error. */
export interface Entry extends Question<Problem> {
  progress?: Progress;
  result?: SolveResult;
  error?: Error;
}

export type Solved = Entry & { result: { solution: Evaluation } };

/** In the order of `METHODS`. */
export const entries = signal<Entry[]>([]);
/** The entries that have a portfolio, and their losses on one grid. */
export const pictured = signal<{ solved: [Solved, ...Solved[]]; losses: LossCharts } | null>(null);

export const hasEnded = ({ result, error }: Entry): boolean => Boolean(result ?? error);
export const comparing = computed(() => !entries.value.every(hasEnded));

const timeLimit = computed(() => choices.value.timeLimit);
const options = computed<SolveOptions>(() => ({ ...search.value, timeLimit: timeLimit.value }));

interface Run {
  entry: Entry;
  options: SolveOptions;
  controller: AbortController;
}

const runs = new Map<Method, Run>();
let followed = false;

async function picture(all: Entry[]): Promise<void> {
  const [first, ...rest] = all.filter((entry): entry is Solved => Boolean(entry.result?.solution));
  if (!first) {
    // The last picture stays while the first new answer is on its way.
    if (all.every(hasEnded)) pictured.value = null;
    return;
  }
  const solved: [Solved, ...Solved[]] = [first, ...rest];
  const shown = pictured.peek()?.solved ?? [];
  if (shown.length === solved.length && shown.every((entry, i) => entry === solved[i])) return;
  const points = solved.map(({ result }) => result.solution.point);
  const losses = await solver.call('lossCharts', first.problem, points).catch(() => null);
  pictured.value = losses && { solved, losses };
}

const publish = paced(REST_MS, () => {
  entries.value = METHODS.flatMap((method) => runs.get(method)?.entry ?? []);
  return picture(entries.peek());
});

function start(question: Question<Problem>, asked: SolveOptions): void {
  const { method } = question;
  const run: Run = { entry: question, options: asked, controller: new AbortController() };
  const update = (part: Partial<Entry>): void => {
    run.entry = { ...run.entry, ...part };
    publish();
  };
  runs.set(method, run);
  const onProgress = (progress: Progress): void => update({ progress });
  solver
    .solve(question.problem, { ...asked, method }, { signal: run.controller.signal, onProgress })
    .then(
      (result) => update({ result }),
      (error: unknown) => update({ error: asError(error) }),
    );
}

function discard(isUnwanted: (run: Run) => boolean): void {
  for (const [method, run] of runs) {
    if (!isUnwanted(run)) continue;
    run.controller.abort(DISCARD);
    runs.delete(method);
  }
}

const catchUp = paced(REST_MS, () => {
  if (!followed) return;
  const [data, asked, { methods }] = [dataset.peek(), anyProblem.peek(), choices.value];
  discard(
    (run) =>
      run.entry.problem !== asked ||
      run.options !== options.peek() ||
      !methods.includes(run.entry.method),
  );
  for (const method of BY_SPEED.filter(suitsProblem)) {
    if (!data || !asked || !methods.includes(method) || runs.has(method)) continue;
    start({ dataset: data, problem: asked, method }, options.peek());
  }
  publish();
});

/** Each running method keeps its best portfolio. */
export function stop(): void {
  for (const { controller } of runs.values()) controller.abort();
}

export function compareAgain(): void {
  discard(() => true);
  catchUp();
}

/** Compares whenever the problem or the choices change, until the returned function is called. */
export function followChoices(): () => void {
  followed = true;
  const inputs = computed(() => [anyProblem.value, options.value, choices.value]);
  const end = inputs.subscribe(catchUp);
  return () => {
    followed = false;
    end();
    discard(({ entry }) => !hasEnded(entry));
  };
}
