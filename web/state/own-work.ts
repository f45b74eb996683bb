// The user's own data and model, for coming back to them after an example, another view or a reload.
import { effect, signal } from '@preact/signals';
import * as v from 'valibot';
import { ChoiceError } from '../import/imported';
import { modelExample } from './subject';
import { paced } from '../runtime/pace';
import { DEFAULT_SETTINGS, filesOf, StateSchema, type Source } from './state';
import { keep, recall } from '../storage/database';
import { attempt, model, settings, source } from './store';
import { forgetUploadsExcept } from '../storage/uploads';

const STORAGE_KEY = 'data/own';
const OwnWorkSchema = v.record(
  v.picklist(['files', 'generator', 'model']),
  v.pick(StateSchema, ['source', 'settings']),
);
type OwnWork = v.InferOutput<typeof OwnWorkSchema>;

/** The latest portfolio files, portfolio generator and model, with the settings they last had. */
export const ownWork = signal<OwnWork>({});

const recalled = recall(STORAGE_KEY, OwnWorkSchema).then((earlier) => {
  ownWork.value = { ...earlier, ...ownWork.peek() };
});

/** Files that wait for an answer to the importer's question are the latest of all. */
function waiting(): OwnWork {
  const { source: asked, error } = attempt.peek() ?? {};
  if (asked?.kind !== 'files' || !(error instanceof ChoiceError)) return {};
  return model.peek()
    ? { model: { source: asked, settings: settings.peek() } }
    : { files: { source: asked, settings: DEFAULT_SETTINGS } };
}

const store = paced(500, async () => {
  await recalled;
  await keep(STORAGE_KEY, { ...ownWork.peek(), ...waiting() });
});

effect(() => {
  if (attempt.value?.error instanceof ChoiceError) store();
});

/** `null` while an example is on screen. */
function kindOnScreen(): keyof OwnWork | null {
  const { kind } = source.value;
  if (model.value) return kind === 'files' || !modelExample.value ? 'model' : null;
  return kind === 'example' ? null : kind;
}

let lastSource: Source | undefined;

effect(() => {
  const shown = { source: source.value, settings: settings.value };
  const kind = kindOnScreen();
  if (!kind) return;
  ownWork.value = { ...ownWork.peek(), [kind]: shown };
  store();
  // Not at a change of settings, when other files may be on their way.
  if (shown.source.kind === 'files' && shown.source !== lastSource) {
    forgetUploadsExcept(Object.values(ownWork.peek()).flatMap((it) => filesOf(it.source)));
  }
  lastSource = shown.source;
});
