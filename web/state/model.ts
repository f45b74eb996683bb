// What the core makes of the open model, and moving between a model and a portfolio.
import { computed, effect, signal } from '@preact/signals';
import type { ModelCheck } from '../problem/model';
import type { Scenarios } from '../problem/problem';
import { withBeta } from '../problem/model-text';
import { paced } from '../runtime/pace';
import { solver } from './solver';
import type { State } from './state';
import { asError, dataset, found, model, modelExamples, settings, source } from './store';

const REST_MS = 60;

/** With the β in force written into it. `null` while the problem is a portfolio. */
export const modelText = computed(
  () => model.value && withBeta(model.value.text, settings.value.beta),
);

/** The newest check, which may be of an earlier text. */
export const modelCheck = signal<(ModelCheck & { text: string; scenarios: Scenarios }) | null>(
  null,
);

/** `null` for a portfolio, for a model with errors, and until a new model has been checked. */
export const modelOutline = computed(() => {
  const check = modelCheck.value;
  const isCurrent =
    check?.scenarios === dataset.value?.scenarios &&
    check &&
    withBeta(check.text, settings.value.beta) === modelText.value;
  return isCurrent ? check.outline : null;
});

/** Why the model could not be checked at all, as when the solver does not load. */
export const checkFault = signal<Error | null>(null);

export const checkModel = paced(REST_MS, async () => {
  const [text, scenarios] = [modelText.peek(), dataset.peek()?.scenarios];
  if (text === null || !scenarios) return;
  const check = await solver.call('checkModel', text, scenarios).catch(asError);
  checkFault.value = check instanceof Error ? check : null;
  if (!(check instanceof Error)) modelCheck.value = { ...check, text, scenarios };
});

effect(() => {
  if (modelText.value !== null && dataset.value) checkModel();
});

/** The example whose text is open. */
export const modelExample = computed(() =>
  modelExamples.value.find(({ text }) => withBeta(text, settings.value.beta) === modelText.value),
);

export type Opening = Pick<State, 'source' | 'settings' | 'found'>;

/** The latest of each kind of problem, for coming back to it. */
export const latest: Partial<Record<'model' | 'portfolio', Opening>> = {};

effect(() => {
  if (!dataset.value) return;
  const shown = { source: source.value, settings: settings.value, found: found.value };
  latest[model.value ? 'model' : 'portfolio'] = shown;
});
