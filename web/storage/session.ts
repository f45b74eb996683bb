// A state with the bytes of its files, and the JSON form that links and files share.
import * as v from 'valibot';
import { InputError } from '../problem/input-error';
import { StateSchema, type State } from '../state/state';
import { fromBase64, isBase64, toBase64 } from './base64';

export interface Session {
  state: State;
  /** By the id of each file. Hosted files are left out, and so is data too large for a link. */
  files: Map<string, Uint8Array>;
}

/** Deeper than any state. Without a limit, a forged record could overflow the stack later. */
const DEEPEST = 32;

export const FilesSchema = v.pipe(
  v.optional(
    v.array(
      v.union([
        v.strictObject({ id: v.string(), text: v.string() }),
        v.strictObject({ id: v.string(), base64: v.pipe(v.string(), v.check(isBase64)) }),
      ]),
    ),
    [],
  ),
  v.transform((files): Session['files'] => {
    const bytesOf = (file: (typeof files)[number]): Uint8Array =>
      'text' in file ? new TextEncoder().encode(file.text) : fromBase64(file.base64);
    return new Map(files.map((file) => [file.id, bytesOf(file)]));
  }),
);

export const SessionSchema = v.strictObject({ state: StateSchema, files: FilesSchema });

/** Text compresses better than its Base64, and can be read in a session file. */
function writeFile([id, bytes]: [string, Uint8Array]) {
  try {
    return { id, text: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    return { id, base64: toBase64(bytes) };
  }
}

/** Every default is written out, so that a later change of defaults cannot change the meaning. */
export function sessionRecord({ state, files }: Session): object {
  return { state, ...(files.size > 0 && { files: [...files].map(writeFile) }) };
}

function isShallow(value: unknown, room: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return room > 0 && Object.values(value).every((part) => isShallow(part, room - 1));
}

/** `subject` names the text in the `InputError`. */
export function parseJson(text: string, subject: string): unknown {
  let record: unknown;
  try {
    record = JSON.parse(text);
  } catch (error) {
    throw new InputError(
      `${subject} is cut or damaged, or is not JSON: ${(error as Error).message}`,
    );
  }
  if (!isShallow(record, DEEPEST)) {
    throw new InputError(`${subject} goes past the limit of ${DEEPEST} levels of nesting.`);
  }
  return record;
}
