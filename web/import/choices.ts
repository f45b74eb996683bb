import * as v from 'valibot';

/** `values` takes the numbers as they stand, in the file's order, for a general model. */
export const KINDS = ['prices', 'returns', 'losses', 'values'] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const SEPARATORS = ['comma', 'semicolon', 'tab', 'bar', 'space'] as const;
export const REPEATED_DATES = ['last', 'first', 'all'] as const;

export type Kind = (typeof KINDS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type Separator = (typeof SEPARATORS)[number];

/**
 * The edition of the rules that guess. A stored state names its own, and is read by it for good, so
 * a change that reads any file in another way must be kept from the earlier ones.
 */
export const RULES = 2;
export type Rules = 1 | typeof RULES;

const oneOf = <const Options extends readonly string[]>(name: string, options: Options) =>
  v.optional(
    v.picklist(options, (issue) => `${name} is ${issue.received}; use ${options.join(', ')}`),
  );

const day = (name: string) =>
  v.optional(
    v.pipe(
      v.string(),
      v.isoDate((issue) => `${name} is ${issue.received}; write a date as 2024-01-31`),
    ),
  );

/** What the user has settled about reading. An absent field is guessed. Links store this record. */
export const ImportChoicesSchema = v.strictObject({
  kind: oneOf('kind', KINDS),
  /** The numbers are percentages without a sign. */
  percent: v.optional(v.boolean()),
  /** Returns are logarithmic, and are turned into simple ones. */
  logReturns: v.optional(v.boolean()),
  /** The columns to keep. They stay in the file's order. */
  assets: v.optional(v.array(v.string())),
  /** The first and last date to read, both included. */
  from: day('from'),
  to: day('to'),
  /** A sheet or one of several stacked tables: its name, or its number counted from 1. */
  table: v.optional(v.string()),
  /** The heading of the field to take from an open/high/low/close or long table. */
  priceColumn: v.optional(v.string()),
  dateOrder: oneOf('date order', DATE_ORDERS),
  decimal: oneOf('decimal mark', DECIMAL_MARKS),
  separator: oneOf('separator', SEPARATORS),
  /** Any label that `TextDecoder` knows. */
  encoding: v.optional(v.string()),
  /** Whether the first row holds names, for names that look like numbers. */
  header: v.optional(v.boolean()),
  /** Whether the first column holds dates or row labels rather than an asset. */
  rowLabels: v.optional(v.boolean()),
  /** Which row counts when a date comes again with other numbers. */
  repeatedDates: oneOf('repeated dates', REPEATED_DATES),
  /** The order of rows whose dates cannot be read. */
  newestFirst: v.optional(v.boolean()),
  /** Whether daily stamps such as 23:00 UTC are the midnight that starts the market's next day. */
  localMidnights: v.optional(v.boolean()),
  /** Formulas that were never calculated count as empty cells. */
  skipFormulas: v.optional(v.boolean()),
});

export type ImportChoices = v.InferOutput<typeof ImportChoicesSchema>;
export type ChoiceName = keyof ImportChoices;
