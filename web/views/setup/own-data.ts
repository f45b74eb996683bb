// Bringing one's own data, and coming back to it after a look at an example.
import { effect, signal } from '@preact/signals';
import * as v from 'valibot';
import { ChoiceError } from '../../data/choice-error';
import type { InputFile } from '../../data/imported';
import { Allowance } from '../../data/limits';
import { paced } from '../../session/pace';
import { DEFAULT_SETTINGS, StateSchema, type Upload } from '../../session/state';
import { keep, recall } from '../../session/storage';
import { asError, attempt, freshFiles, open, settings, source } from '../../session/store';
import { forgetUploadsExcept, keepUpload } from '../../session/uploads';
import { InputError } from '../../solver/input-error';
import { isSessionFile, openSessionFile } from '../share/session-files';
import { editor } from './editors';

const STORAGE_KEY = 'data/own';
const OwnDataSchema = v.record(
  v.picklist(['files', 'generator']),
  v.pick(StateSchema, ['source', 'settings']),
);

/** The user's latest files and generator, with the settings that they last had. */
export const ownData = signal<v.InferOutput<typeof OwnDataSchema>>({});

const recalled = recall(STORAGE_KEY, OwnDataSchema).then((earlier) => {
  ownData.value = { ...earlier, ...ownData.peek() };
});
const store = paced(500, async () => {
  await recalled;
  // Files that wait for an answer to the importer's question are the latest of all.
  const { source: asked, error } = attempt.peek() ?? {};
  const waits = asked?.kind === 'files' && error instanceof ChoiceError;
  const waiting = waits && { files: { source: asked, settings: DEFAULT_SETTINGS } };
  await keep(STORAGE_KEY, { ...ownData.peek(), ...waiting });
});

effect(() => {
  if (attempt.value?.error instanceof ChoiceError) store();
});

effect(() => {
  const shown = { source: source.value, settings: settings.value };
  if (shown.source.kind === 'example' || shown.settings.model) return;
  ownData.value = { ...ownData.peek(), [shown.source.kind]: shown };
  store();
});

effect(() => {
  if (source.value.kind === 'files') forgetUploadsExcept(source.value.files);
});

/** Why a file's bytes could not be had, as for a folder. */
export const unreadable = signal<string | null>(null);

async function bytesOf(file: File): Promise<InputFile> {
  const content = await file.arrayBuffer().catch(() => {
    const cure = 'Choose files, not folders, and close them in other programs.';
    throw new InputError(`The browser cannot open ${file.name}. ${cure}`);
  });
  return { name: file.name, bytes: new Uint8Array(content) };
}

/** `null` when `unreadable` says why not. */
export async function upload(files: File[]): Promise<Upload[] | null> {
  unreadable.value = null;
  try {
    // Before any is read, so that a huge file never fills the memory.
    const allowance = new Allowance();
    for (const { name, size } of files) allowance.spendBytes(name, size);
    return (await Promise.all(files.map(bytesOf))).map((file) => keepUpload(file));
  } catch (error) {
    unreadable.value = asError(error).message;
    return null;
  }
}

/** New data starts from the default settings. The preview opens only if there is a question. */
export async function openFiles(chosen: File[]): Promise<void> {
  if (chosen.length === 1 && (await isSessionFile(chosen[0]!))) return openSessionFile(chosen[0]!);
  const files = await upload(chosen);
  if (!files?.length) return;
  if (editor.peek() === 'preview') editor.value = null;
  const shown = await open(freshFiles(files));
  if (attempt.value?.error instanceof ChoiceError) editor.value = 'preview';
  else if (shown && editor.peek() !== 'preview') editor.value = null;
}

export function openText(text: string): Promise<void> {
  return openFiles([new File([text], 'Pasted table')]);
}
