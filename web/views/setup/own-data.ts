// Bringing one's own data, and coming back to it after a look at an example.
import { effect, signal } from '@preact/signals';
import { ChoiceError } from '../../data/choice-error';
import type { InputFile } from '../../data/imported';
import { Allowance } from '../../data/limits';
import { DEFAULT_SETTINGS, type Settings, type Source } from '../../session/state';
import { asError, attempt, open, settings, source } from '../../session/store';
import { forgetUploadsExcept, keepUpload, type Upload } from '../../session/uploads';
import { InputError } from '../../solver/input-error';
import { editor } from './editors';

/** The user's latest files and generator, with the settings that they last had. */
export const ownData = signal<
  Partial<Record<Source['kind'], { source: Source; settings: Settings }>>
>({});

effect(() => {
  const shown = { source: source.value, settings: settings.value };
  if (shown.source.kind === 'example') return;
  ownData.value = { ...ownData.peek(), [shown.source.kind]: shown };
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
  const files = await upload(chosen);
  if (!files?.length) return;
  const shown = await open({
    source: { kind: 'files', files, choices: {} },
    settings: DEFAULT_SETTINGS,
  });
  if (attempt.value?.error instanceof ChoiceError) editor.value = 'preview';
  else if (shown && editor.value !== 'preview') editor.value = null;
}

export function openText(text: string): Promise<void> {
  return openFiles([new File([text], 'Pasted table')]);
}
