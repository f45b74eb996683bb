// The bytes of the user's files, which the state names by id.
import type { InputFile } from '../data/imported';
import { InputError } from '../solver/input-error';

export interface Upload {
  name: string;
  id: string;
}

const contents = new Map<string, Uint8Array>();

function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join('');
}

export function keepUpload({ name, bytes }: InputFile, id = newId()): Upload {
  contents.set(id, bytes);
  return { name, id };
}

export function readUpload({ name, id }: Upload): InputFile {
  const bytes = contents.get(id);
  if (!bytes) throw new InputError(`${name} is no longer in this browser. Open it again.`);
  return { name, bytes };
}

export function forgetUploadsExcept(kept: Upload[]): void {
  for (const id of contents.keys()) {
    if (!kept.some((upload) => upload.id === id)) contents.delete(id);
  }
}
