// Keeps an answer to the current problem while the Solve view is open.
import { batch, computed, signal } from '@preact/signals';
import * as v from 'valibot';
import { parseWeights, strayTotal } from '../problem/mandate/asset-values';
import type { SolveResult } from '../problem/result';
import { describe, withResult, type Answer, type Candidate } from './answer';
import { keepFound, leaveFound, mayStartFrom } from './found';
import { paced } from '../runtime/pace';
import { REST_MS, restarter } from './restarter';
import { Run, type History } from './run';
import { asError, dataset, problem, search, viewState } from './store';

/** The newest answer. Bad input leaves it in place. */
export const answer = signal<Answer | null>(null);
/** Of the search behind `answer`. */
export const history = signal<History>([]);
export const searching = signal(false);
/** Whether the least-CVaR portfolio may still join `answer`. */
export const seeksRival = signal(false);
/** Why the newest search gave no portfolio: an error, or a result without one. */
export const failure = signal<Error | SolveResult | null>(null);

/** Weights to compare with, as the user typed them. */
export const typedWeights = viewState('typed-weights', v.string(), '');

/** Whether they are amounts, to be divided by their sum. */
export const dividesTyped = viewState('typed-amounts', v.boolean(), false);

/** `null` when nothing is typed. */
export const typedNumbers = computed(() => {
  if (!dataset.value || typedWeights.value.trim() === '') return null;
  try {
    return parseWeights(typedWeights.value, dataset.value.scenarios.names);
  } catch (error) {
    return asError(error);
  }
});

/** The sum of what is typed, where that is not 1. */
export const typedTotal = computed(() =>
  Array.isArray(typedNumbers.value) ? strayTotal(typedNumbers.value) : null,
);

/** Numbers with a larger sum are amounts or lack their % signs, and give no figure as they stand. */
export const MOST_TYPED_TOTAL = 2;

const typedPoint = computed(() => {
  const [numbers, total] = [typedNumbers.value, typedTotal.value];
  if (!Array.isArray(numbers)) return null;
  if (total === null) return numbers;
  if (dividesTyped.value && total > 0) return numbers.map((amount) => amount / total);
  return Math.abs(total) > MOST_TYPED_TOTAL ? null : numbers;
});

let run: Run | null = null;
/** What `answer` was made from, so that it is not worked out twice. */
let described: unknown[] = [];

function isCurrent(candidate: Run | null): boolean {
  return candidate?.question.problem === problem.peek() && candidate.options === search.peek();
}

async function answerOf(from: Run): Promise<Answer | null> {
  const { question, result, point } = from;
  if (!point || from.awaitsRival) return null;
  const typed = question.dataset === dataset.peek() ? typedPoint.peek() : null;
  const rivals: Candidate[] = from.rivals();
  if (typed) rivals.push({ maker: 'typed', point: typed });
  const ingredients = [question, point, rivals.length, typed];
  const last = answer.peek();
  if (last && ingredients.every((part, i) => part === described[i]))
    return withResult(last, result);
  const made = await describe(question, result, [{ maker: question.method, point }, ...rivals]);
  described = ingredients;
  return made;
}

// One publication at a time, in order: so a late answer never replaces a newer one.
const publish = paced(REST_MS, async () => {
  const from = run;
  if (!from) return;
  const { result, point, history: course, seeksRival: isRivalDue } = from;
  const made = from.error ? asError(from.error) : await answerOf(from).catch(asError);
  batch(() => {
    const failed = made instanceof Error ? made : result?.solution === null ? result : null;
    if (made && !(made instanceof Error)) {
      answer.value = made;
      history.value = course;
      seeksRival.value = isRivalDue;
    }
    if (from !== run || !isCurrent(from) || !(failed ?? made)) return;
    keepFound({
      problem: from.question.problem,
      options: from.options,
      point,
      history: course,
      result,
    });
    failure.value = failed;
    searching.value = !failed && !result;
  });
});

function startRun(): void {
  const [data, asked, options] = [dataset.peek(), problem.peek(), search.peek()];
  if (!data || !asked) return;
  const last = answer.peek();
  const start =
    last?.dataset === data && mayStartFrom(last.result) ? last.best.evaluation.point : undefined;
  const question = { dataset: data, problem: asked, method: options.method };
  run = new Run(question, options, start, () => {
    if (run?.question === question) publish();
  });
}

const runs = restarter({ start: startRun, stop: Run.stop });

export function searchAgain(): void {
  searching.value = true;
  runs.restart();
}

export const { stop } = runs;

function abandon(): void {
  Run.discard();
  leaveFound();
  run = null;
  searching.value = false;
}

/** Solves whenever the problem changes, until the returned function is called. */
export function followProblem(): () => void {
  const end = runs.follow(
    () => {
      const [asked, options] = [problem.value, search.value];
      if (!asked) abandon();
      else if (run?.question.problem !== asked || run.options !== options) searchAgain();
    },
    () => {
      if (typedPoint.value !== described[3]) publish();
    },
  );
  return () => {
    end();
    if (searching.peek()) abandon();
  };
}
