// The lesson format, version 1. docs/lessons.md is its reference.
import * as v from 'valibot';
import { FilesSchema } from '../storage/session';
import { StateSchema } from '../state/state';
import { FIGURE_NAMES } from './figures';

const line = v.pipe(v.string(), v.nonEmpty('It is empty.'), v.maxLength(300));
const prose = v.pipe(v.string(), v.nonEmpty('It is empty.'), v.maxLength(5_000));
const amount = v.pipe(v.number(), v.finite());
const name = v.pipe(v.string(), v.regex(/^[A-Za-z]\w*$/, 'Write a name in letters and digits.'));

const list = <Item extends v.GenericSchema>(item: Item, least: number, most: number) =>
  v.pipe(v.array(item), v.minLength(least), v.maxLength(most));

const named = <Entry extends v.GenericSchema>(entry: Entry) =>
  v.pipe(v.record(name, entry), v.maxEntries(20));

/** One place in the state, or several that take the same value, and the values on offer. */
const choice = {
  path: v.pipe(
    v.union([line, list(line, 1, 20)]),
    v.transform((path) => [path].flat()),
  ),
  values: list(amount, 2, 101),
};

const RunSchema = v.strictObject({
  label: line,
  set: v.optional(v.record(line, v.unknown()), () => ({})),
  /** Evaluated in place of a search: these numbers, or the point that another run finds. */
  point: v.optional(v.union([list(amount, 1, 500), name])),
});

const SliderSchema = v.strictObject({
  label: line,
  ...choice,
  percent: v.optional(v.boolean(), false),
});

const captioned = { title: line, caption: prose };

const ChartSchema = v.variant('kind', [
  v.strictObject({
    kind: v.picklist(['weights', 'losses', 'worst-losses', 'violation']),
    ...captioned,
    runs: list(name, 1, 4),
  }),
  /** Against the first slider, at each value that the student has tried. */
  v.strictObject({ kind: v.literal('trail'), ...captioned, axis: line, figures: list(line, 1, 4) }),
]);

const asked = { text: prose, hint: prose, explanation: prose };

const NumberQuestionSchema = v.strictObject({
  ...asked,
  answer: line,
  tolerance: v.pipe(amount, v.minValue(0)),
  percent: v.optional(v.boolean(), false),
});

/** The student's weights must make `goal` true, as those of the run `solution` do. */
const WeightsQuestionSchema = v.strictObject({ ...asked, goal: line, solution: name });

export const LessonSchema = v.strictObject({
  id: v.pipe(line, v.regex(/^[a-z\d-]+$/, 'Write an id in small letters, digits and hyphens.')),
  title: line,
  claim: prose,
  introduction: prose,
  state: StateSchema,
  files: FilesSchema,
  /** Drawn for each student. The instance of the whole class has the state's own values. */
  parameters: v.optional(named(v.strictObject(choice)), () => ({})),
  runs: named(RunSchema),
  /** What the claim means in figures. No instance is given out on which one of these is false. */
  holds: list(line, 1, 20),
  prediction: v.strictObject({
    question: prose,
    options: list(line, 2, 6),
    /** Counted from 0. */
    correct: v.pipe(v.number(), v.integer(), v.minValue(0)),
    explanation: prose,
  }),
  experiment: v.strictObject({
    instructions: prose,
    sliders: v.optional(list(SliderSchema, 0, 4), () => []),
    /** The run whose `point` the student sets. */
    weights: v.optional(name),
    runs: list(name, 1, 6),
    figures: list(v.picklist(FIGURE_NAMES), 1, 6),
    charts: v.optional(list(ChartSchema, 0, 4), () => []),
  }),
  question: v.lazy((question) =>
    Object.hasOwn(question ?? {}, 'goal') ? WeightsQuestionSchema : NumberQuestionSchema,
  ),
});

export type Lesson = v.InferOutput<typeof LessonSchema>;
export type LessonChart = v.InferOutput<typeof ChartSchema>;
export type LessonSlider = v.InferOutput<typeof SliderSchema>;

/** The changes to the state that give `value` to a slider or a parameter. */
export function assign({ path }: { path: string[] }, value: number): Record<string, number> {
  return Object.fromEntries(path.map((place) => [place, value]));
}
