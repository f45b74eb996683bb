// Everything that decides what is on screen, as one record that survives JSON.
import * as v from 'valibot';
import { ImportChoicesSchema, RULES, type ImportChoices } from '../import/choices';
import { MANDATE, REPORT, RISK, schemaOf, SEARCH, TUNING, VARIANTS } from '../problem/settings';
import { BootstrapSchema, GeneratorSchema } from '../problem/generator';
import { PresentationSchema } from './presentation';

const amount = v.pipe(v.number(), v.finite());

/** How a table is read, and whether its rows are then drawn again. */
const reading = {
  choices: v.optional(ImportChoicesSchema, () => ({})),
  bootstrap: v.optional(BootstrapSchema),
};

/** The bytes are too large for this record: uploads.ts keeps them by `id`, or fetches `url`. */
const UploadSchema = v.strictObject({
  name: v.string(),
  id: v.string(),
  url: v.optional(v.string()),
  /** Of a hosted file's bytes, to notice that it has changed. */
  checksum: v.optional(v.string()),
});

const SourceSchema = v.variant('kind', [
  v.strictObject({ kind: v.literal('example'), id: v.string(), ...reading }),
  v.strictObject({ kind: v.literal('generator'), spec: GeneratorSchema }),
  v.strictObject({
    kind: v.literal('files'),
    files: v.array(UploadSchema),
    ...reading,
    /** The edition of the reader's rules. The first release wrote none. */
    rules: v.optional(v.picklist([1, RULES])),
    guesses: v.optional(v.array(ImportChoicesSchema)),
  }),
]);

const SettingsSchema = v.strictObject({
  ...schemaOf({ ...RISK, ...TUNING, value: REPORT.value }, 'stored').entries,
  mandate: v.optional(schemaOf(MANDATE, 'stored'), () => ({})),
  search: v.optional(schemaOf({ ...SEARCH, ...VARIANTS }, 'stored'), () => ({})),
  /** With a model, the problem is that general program, and the mandate is unused. */
  model: v.optional(v.strictObject({ text: v.string() })),
});

export const StateSchema = v.strictObject({
  /** An `id` of views/registry.ts. */
  view: v.optional(v.string(), 'solve'),
  source: SourceSchema,
  settings: v.optional(SettingsSchema, () => ({})),
  /** What each view keeps for itself. `viewState` in store.ts checks it. */
  views: v.optional(v.record(v.string(), v.unknown()), () => ({})),
  presentation: v.optional(PresentationSchema),
  /** The best point of a long or unfinished search for this source and these settings; see main-search.ts. */
  found: v.optional(v.strictObject({ point: v.array(amount), searchOn: v.optional(v.boolean()) })),
});

export type State = v.InferOutput<typeof StateSchema>;
export type Source = State['source'];
/** A source that the importer reads. */
export type TableSource = Exclude<Source, { kind: 'generator' }>;
export type Settings = State['settings'];
export type Upload = v.InferOutput<typeof UploadSchema>;

export function filesOf(source: Source): Upload[] {
  return source.kind === 'files' ? source.files : [];
}

/** For other choices or other bytes. The guesses that were made before no longer hold. */
export function readAgain(source: TableSource, part: ImportChoices = {}): TableSource {
  const choices = { ...source.choices, ...part };
  return source.kind === 'files'
    ? { ...source, choices, guesses: undefined }
    : { ...source, choices };
}

/** The same files, read by today's rules. */
export function underToday(source: Source, choices: ImportChoices): Source {
  return source.kind === 'files'
    ? { ...source, choices, rules: RULES, guesses: undefined }
    : source;
}

export const DEFAULT_SETTINGS: Settings = v.parse(SettingsSchema, {});
