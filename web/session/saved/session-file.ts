import { parseRecord } from '../../solver/parse-record';
import { sessionRecord, SessionSchema, type Session } from './session';
import { fileHeader, readStoredFile } from './stored-file';

export function writeSessionFile(session: Session): string {
  return `${JSON.stringify({ ...fileHeader('session'), ...sessionRecord(session) }, null, 2)}\n`;
}

/** Throws an `InputError` that names the file and the place in it. */
export function readSessionFile(text: string, name: string): Session {
  return parseRecord(SessionSchema, readStoredFile('session', text, name), name);
}
