import { tidyStudent } from '../../lessons/instance';
import { readLibrary } from '../../lessons/library';
import { checksum } from '../../storage/checksum';
import type { Place } from './place';

export const LIBRARY = readLibrary();

/** Progress is kept apart for each student, and for each edit of a lesson file. */
export function progressKey({ id, file, student = '' }: Place): string {
  const lesson = file === undefined ? id : `file ${checksum(new TextEncoder().encode(file))}`;
  return `${lesson}/${tidyStudent(student)}`;
}
