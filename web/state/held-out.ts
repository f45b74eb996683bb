// How often the answer on screen fails on held-out scenarios.
import { computed } from '@preact/signals';
import type { Problem } from '../problem/problem';
import { solver } from '../runtime/browser';
import { Live } from '../runtime/live';
import { pause } from '../runtime/pace';
import type { Fitting } from '../studies/folds';
import { estimateHeldOut, type HeldOutStudy } from '../studies/held-out';
import { choosesAlpha, search } from './store';
import { subject } from './subject';
import { choice } from './tuning';

/** The controls must rest this long, so that the estimate never slows a slider. */
const REST_MS = 1000;
/** Copying a larger table for each fit would stall the page, so it waits to be asked. */
const MOST_UNASKED_CELLS = 2e6;

type Asked = { problem: Problem } & Fitting;

function rest(signal: AbortSignal): Promise<unknown> {
  const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
  return Promise.race([pause(REST_MS), aborted]);
}

export const estimate = new Live<Asked, { asked: Asked; study: HeldOutStudy }>(
  async (asked, { signal, publish, isRepeat }) => {
    if (!isRepeat) {
      if (asked.problem.scenarios.values.length > MOST_UNASKED_CELLS) return;
      await rest(signal);
    }
    signal.throwIfAborted();
    publish({ asked, study: await estimateHeldOut(asked.problem, asked, { solver, signal }) });
  },
);

/** Keeps an estimate for the problem in the controls, until the returned function is called. */
export function followHeldOut(): () => void {
  return estimate.follow(() => {
    const { method, lowerBeta } = search.value;
    const problem = subject.value?.problem;
    return problem && !choosesAlpha.value ? { problem, method, lowerBeta } : null;
  });
}

/** Always of the problem in the controls: an earlier one's figure would mislead. */
export const heldOutStudy = computed(() => {
  if (choosesAlpha.value) return choice.value;
  const shown = estimate.shown.value;
  const isCurrent = shown && shown.asked.problem === subject.value?.problem;
  return isCurrent && estimate.isAbout(shown.asked) ? shown.study : null;
});

/** For a result record: the study, if it is of that result's problem. */
export function heldOutOf(problem: Problem) {
  const study = subject.value?.problem === problem && heldOutStudy.value;
  return study ? { heldOut: study.heldOut, remarks: study } : {};
}
