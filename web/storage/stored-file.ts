// What session files and lesson files have in common: JSON that names its format and version.
import * as v from 'valibot';
import { InputError } from '../problem/input-error';
import { parseJson } from './session';

const HeaderSchema = v.looseObject({
  format: v.string(),
  version: v.pipe(v.number(), v.integer(), v.minValue(1)),
});

export const fileHeader = (kind: 'session' | 'lesson') => ({
  format: `tailbound-${kind}`,
  version: 1,
});

/** The record without its header. `name` is the file's, for messages. */
export function readStoredFile(kind: 'session' | 'lesson', text: string, name: string): object {
  const known = fileHeader(kind);
  // Windows editors put a byte order mark first.
  const parsed = v.safeParse(HeaderSchema, parseJson(text.replace(/^\uFEFF/, ''), name));
  if (!parsed.success || parsed.output.format !== known.format) {
    throw new InputError(
      `${name} is not a ${kind} file, which has "format": "${known.format}" and a "version".`,
    );
  }
  const { format, version, ...record } = parsed.output;
  if (version > known.version) {
    throw new InputError(`${name} was made by a newer Tailbound. Open it with that one.`);
  }
  return record;
}
