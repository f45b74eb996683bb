import { InputError } from '../problem/input-error';
import { parseRecord } from '../problem/parse-record';
import { sessionRecord, SessionSchema, type Session } from './session';
import { fileHeader, readStoredFile } from './stored-file';

/** Room for the largest data as Base64, and still within the longest string of every browser. */
const MOST_BYTES = 500_000_000;

/** For use before the file is read. */
export function checkSessionSize(bytes: number, name: string): void {
  if (bytes <= MOST_BYTES) return;
  throw new InputError(`${name} goes past the limit of ${MOST_BYTES / 1e6} MB for a session file.`);
}

export function writeSessionFile(session: Session): string {
  return `${JSON.stringify({ ...fileHeader('session'), ...sessionRecord(session) }, null, 2)}\n`;
}

/** Throws an `InputError` that names the file and the place in it. */
export function readSessionFile(text: string, name: string): Session {
  return parseRecord(SessionSchema, readStoredFile('session', text, name), name);
}
