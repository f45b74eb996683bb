// A lesson's instance for one student, and its marking. The same number must give the same
// instance in every release.
import { crc32 } from '../import/files/crc32';
import { InputError } from '../problem/input-error';
import type { Dataset, Readers } from '../state/dataset';
import type { State } from '../state/state';
import { fill, isTrue, parseSum, valueOf, type Lookup } from './formula';
import { Laboratory, type Moves } from './laboratory';
import { assign, type Lesson } from './lesson';
import { textsOf } from './read-lesson';
import { valueAt, withChanges } from './state-paths';

const MOST_DRAWS = 30;
const SEEDS = ['source.spec.seed', 'source.bootstrap.seed'];

export interface Instance {
  laboratory: Laboratory;
  /** How many were drawn until the claim held on one. */
  draws: number;
  /** How the lesson's own files were read, if it has any. */
  imported: Dataset['imported'];
  /** With their placeholders filled. */
  texts: ReturnType<typeof textsOf>;
}

/** So that "s 0123" and "S0123" are one student. */
export function tidyStudent(typed: string): string {
  return typed.normalize('NFKC').replace(/\s/g, '').toUpperCase();
}

/** A CRC alone is linear, and would tie the draws of similar texts together. */
function hash(...parts: unknown[]): number {
  return Math.imul(crc32(new TextEncoder().encode(parts.join('\n'))), 0x9e3779b1) >>> 0;
}

function personalState({ id, state, parameters }: Lesson, student: string, draw: number): State {
  const seeds = SEEDS.filter((path) => valueAt(state, path) !== undefined);
  const drawn = Object.entries(parameters).map(([name, it]) => {
    const fraction = hash(id, student, draw, name) / 2 ** 32;
    return assign(it, it.values[Math.floor(fraction * it.values.length)]!);
  });
  const seeded = assign({ path: seeds }, hash(id, student, draw));
  return withChanges(state, Object.assign(seeded, ...drawn));
}

export function lookupIn(laboratory: Laboratory, moves?: Moves): Lookup {
  return async (name) => {
    const { lesson, state } = laboratory;
    if (!name.includes('.')) return valueAt(state, lesson.parameters[name]!.path[0]!) as number;
    const { value } = await laboratory.read(name, moves);
    if (value === null) throw new InputError(`${name} has no value, since that run is no search.`);
    return value;
  };
}

async function firstFalse(laboratory: Laboratory): Promise<string | undefined> {
  for (const condition of laboratory.lesson.holds) {
    if (!(await isTrue(condition, lookupIn(laboratory)))) return condition;
  }
  return undefined;
}

async function filledTexts(laboratory: Laboratory): Promise<Instance['texts']> {
  const write = async (name: string): Promise<string> =>
    name.includes('.')
      ? (await laboratory.read(name)).text
      : String(await lookupIn(laboratory)(name));
  const filled = Object.entries(textsOf(laboratory.lesson)).map(async ([place, text]) => [
    place,
    await fill(text, write),
  ]);
  return Object.fromEntries(await Promise.all(filled));
}

/** Without a student's number, the instance is the lesson's own. Its claim holds, or this throws. */
export async function prepare(
  lesson: Lesson,
  typed: string,
  readers: Readers,
  signal?: AbortSignal,
): Promise<Instance> {
  const student = tidyStudent(typed);
  for (let draws = 1; ; draws++) {
    const state = student ? personalState(lesson, student, draws) : lesson.state;
    const laboratory = new Laboratory(lesson, state, readers, signal);
    const broken = await firstFalse(laboratory);
    if (broken === undefined) {
      const imported = await laboratory.imported();
      return { laboratory, draws, imported, texts: await filledTexts(laboratory) };
    }
    if (!student || draws === MOST_DRAWS) {
      const where = student ? `${MOST_DRAWS} instances in a row` : 'its instance';
      throw new InputError(
        `The lesson’s claim is false of ${where}: “${broken}” does not hold. ` +
          'Its author should change the data, the seed or the condition.',
      );
    }
  }
}

/** A number, or weights where the question has a goal. */
export type Reply = number | number[];

/** So that a reply at the very edge of the tolerance is not lost to binary arithmetic. */
const ROUNDING = 1e-12;

export async function modelReply(laboratory: Laboratory): Promise<Reply> {
  const { question } = laboratory.lesson;
  return 'goal' in question
    ? (await laboratory.trial(question.solution)).evaluation.point
    : valueOf(parseSum(question.answer), lookupIn(laboratory));
}

/** `broken` lists the limits that the student's weights break. Sliders have no say in the mark. */
export async function mark(
  laboratory: Laboratory,
  reply: Reply,
): Promise<{ isRight: boolean; broken: string[] }> {
  const { question, experiment } = laboratory.lesson;
  if ('goal' in question) {
    const moves = { weights: [reply].flat() };
    const { feasible, broken } = (await laboratory.trial(experiment.weights!, moves)).evaluation;
    return {
      isRight: feasible && (await isTrue(question.goal, lookupIn(laboratory, moves))),
      broken,
    };
  }
  const answer = Number(await modelReply(laboratory));
  const slack = question.tolerance + ROUNDING * Math.abs(answer);
  return { isRight: Math.abs(Number(reply) - answer) <= slack, broken: [] };
}
