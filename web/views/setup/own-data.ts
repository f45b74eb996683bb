// Bringing one's own data.
import { signal } from '@preact/signals';
import { ChoiceError } from '../../import/choice-error';
import type { InputFile } from '../../import/imported';
import { Allowance } from '../../import/limits';
import { asError, InputError } from '../../problem/input-error';
import type { Upload } from '../../state/state';
import { attempt, freshFiles, open } from '../../state/store';
import { keepUpload } from '../../storage/uploads';
import { isSessionFile, openSessionFile } from '../share/session-files';
import { editor } from './editors';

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
