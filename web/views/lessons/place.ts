// Where the student is in the lessons, and what that asks of the laboratory.
// Links carry the place, less what `sharedSession` keeps back.
import * as v from 'valibot';
import { tidyStudent } from '../../lessons/instance';
import type { Laboratory, Moves } from '../../lessons/laboratory';
import { assign } from '../../lessons/lesson';
import { readLibrary } from '../../lessons/library';
import { valueAt } from '../../lessons/state-paths';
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

/** An untouched slider stands at the state's own value, or else at its first. */
export function positionsIn({ lesson, state }: Laboratory, { positions }: Place): number[] {
  return lesson.experiment.sliders.map(({ path, values }, i) => {
    const position = positions?.[i] ?? values.indexOf(valueAt(state, path[0]!) as number);
    return position in values ? position : 0;
  });
}

export function weightsIn({ lesson }: Laboratory, { weights }: Place): number[] | undefined {
  const run = lesson.experiment.weights;
  const start = run === undefined ? undefined : (lesson.runs[run]!.point as number[]);
  return weights?.length === start?.length ? weights : start;
}

export function movesOf({ lesson }: Laboratory, positions: number[], weights?: number[]): Moves {
  const changes = lesson.experiment.sliders.map((it, i) => assign(it, it.values[positions[i]!]!));
  return { changes: Object.assign({}, ...changes), weights };
}

/** Sets one weight. The others share the rest in proportion, in whole percent, and so sum to 1. */
export function withWeight(weights: number[], asset: number, weight: number): number[] {
  const own = Math.round(100 * weight);
  const others = weights.map((it, j) => (j === asset ? 0 : Math.max(it, 1e-9)));
  const total = others.reduce((sum, it) => sum + it, 0);
  let [running, given] = [0, 0];
  return others.map((it, j) => {
    if (j === asset) return own / 100;
    running += it;
    const percent = Math.round(((100 - own) * running) / total) - given;
    given += percent;
    return percent / 100;
  });
}
