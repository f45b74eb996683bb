// Where the student is in the lessons. Links carry this, less what `sharedSession` keeps back.
import * as v from 'valibot';
import { tidyStudent } from '../../lessons/instance';
import { readLibrary } from '../../lessons/library';
import { viewState } from '../../state/store';
import { checksum } from '../../storage/bytes';

const position = v.pipe(v.number(), v.integer(), v.minValue(0));

const PlaceSchema = v.object({
  /** A lesson that ships, or the text of a lesson file. With neither, the list is shown. */
  id: v.optional(v.string()),
  file: v.optional(v.string()),
  student: v.optional(v.string()),
  /** Of each slider among its values, and those of the first that have been tried. */
  positions: v.optional(v.array(v.nullable(position))),
  tried: v.optional(v.array(position)),
  weights: v.optional(v.array(v.pipe(v.number(), v.finite()))),
});

export type Place = v.InferOutput<typeof PlaceSchema>;

export const place = viewState('lessons', PlaceSchema, {});

/** Opens a lesson, or the list, with an untouched experiment. */
export function goTo(next: Pick<Place, 'id' | 'file' | 'student'>): void {
  place.value = { student: place.value.student, ...next };
}

export const LIBRARY = readLibrary();

/** Progress is kept apart for each student, and for each edit of a lesson file. */
export function progressKey({ id, file, student = '' }: Place): string {
  const lesson = file === undefined ? id : `file ${checksum(new TextEncoder().encode(file))}`;
  return `${lesson}/${tidyStudent(student)}`;
}
