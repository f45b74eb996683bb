// The bytes of the user's files, which the state names by id: in memory, and in storage for reloads.
import { signal } from '@preact/signals';
import { importInWorker } from '../import/import-client';
import type { InputFile } from '../import/imported';
import { InputError } from '../problem/input-error';
import { solver } from '../runtime/browser';
import type { Readers } from '../state/dataset';
import type { Upload } from '../state/state';
import { checksum } from './bytes';
import { keepFile, recallFile, type StorageFault } from './database';
import { fetchHosted } from './hosted';

const contents = new Map<string, Uint8Array>();

/** The files that a reload would lose, by id. */
export const unstored = signal<ReadonlyMap<string, StorageFault>>(new Map());

function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join('');
}

export function keepUpload({ name, bytes }: InputFile): Upload {
  const id = newId();
  contents.set(id, bytes);
  void keepFile(id, bytes).then((fault) => {
    if (fault) unstored.value = new Map(unstored.peek()).set(id, fault);
  });
  return { name, id };
}

/** Keeps a file from a link or a session file, under another id if its own means other bytes here. */
export async function adoptUpload({ name, id }: Upload, bytes: Uint8Array): Promise<Upload> {
  const known = contents.get(id) ?? (await recallFile(id));
  const isOther = known && (known.length !== bytes.length || known.some((b, i) => b !== bytes[i]));
  const free = isOther ? newId() : id;
  contents.set(free, bytes);
  // No warning if this fails: the reader still has the link or the file.
  void keepFile(free, bytes);
  return { name, id: free };
}

/** Fetches a file, and describes it so that links can name it without holding it. */
export async function hostedUpload(url: string): Promise<Upload> {
  const bytes = await fetchHosted(url);
  const name = /([^/]+)\/*$/.exec(url.replace(/[?#].*/s, ''))?.[1] ?? url;
  return { name, id: newId(), url, checksum: checksum(bytes) };
}

/** Thrown for a hosted file that is no longer the one that a link was made with. */
export class FileChanged extends InputError {
  constructor(readonly file: Upload) {
    super(`${file.name} has changed since this link was made, so the figures would differ.`);
  }
}

async function readUpload(file: Upload, signal?: AbortSignal): Promise<InputFile> {
  const { name, id, url } = file;
  if (url !== undefined) {
    const bytes = await fetchHosted(url, signal);
    if (file.checksum !== undefined && file.checksum !== checksum(bytes)) {
      throw new FileChanged(file);
    }
    return { name, bytes };
  }
  const bytes = contents.get(id) ?? (await recallFile(id));
  if (!bytes) {
    throw new InputError(
      'It is neither in the link nor stored in this browser. If someone sent you the link, ask ' +
        'for a session file; if the file is yours, open it again.',
    );
  }
  contents.set(id, bytes);
  return { name, bytes };
}

/** The bytes of those of `files` that are in memory, as the files on screen are unless hosted. */
export function contentsOf(files: Upload[]): Map<string, Uint8Array> {
  const own = files.filter(({ id, url }) => url === undefined && contents.has(id));
  return new Map(own.map(({ id }) => [id, contents.get(id)!]));
}

/** Frees memory. */
export function forgetUploadsExcept(kept: Upload[]): void {
  for (const id of contents.keys()) {
    if (!kept.some((upload) => upload.id === id)) contents.delete(id);
  }
}

export function browserReaders(signal?: AbortSignal): Readers {
  return {
    solver,
    readFile: (file) => readUpload(file, signal),
    importFiles: (files, choices, stored) => importInWorker(files, choices, { stored, signal }),
  };
}
