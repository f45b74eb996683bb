// What the importer answers. These are plain values: they cross the worker boundary as they are.
import { InputError } from '../problem/input-error';
import type { Scenarios } from '../problem/problem';
import type { ChoiceName, ImportChoices, Kind, Rules } from './choices';
import type { Warning } from './warning';

/** A file, or pasted text encoded as UTF-8. The format is found from the bytes. */
export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

/** To take an option, import again with `{ ...choices, [choice]: option.value }`. */
export interface ChoiceOption {
  value: string | boolean | string[];
  label: string;
}

/** One decision made while reading, whether guessed or chosen by the user. */
export interface Guess {
  choice: ChoiceName;
  /** A caption for the control, such as "The numbers are". */
  label: string;
  /** The value of the option in force. */
  value: string | boolean;
  options: ChoiceOption[];
}

export interface AvailableAsset {
  name: string;
  /** How many rows have a number for it. */
  count: number;
  /** The dates of its first and last number, where the table has dates. */
  span: DateSpan | null;
  /** It seems to be no asset, and is read only when it is chosen. */
  aside: boolean;
}

/** As `2024-01-31`. */
export interface DateSpan {
  from: string;
  to: string;
}

export interface Preview {
  /** The headings of `rows`. */
  columns: string[];
  /** The first rows as they were understood: the date or label, if any, then each number. */
  rows: string[][];
  guesses: Guess[];
  /** Every asset in the files, chosen or not. */
  assets: AvailableAsset[];
  /** Of all the rows, before a date range is applied. */
  span: DateSpan | null;
}

/** What a stored state keeps, so that its files are read the same way again. */
export interface StoredReading {
  rules: Rules;
  /** What was not chosen, for each file in turn. */
  guesses?: ImportChoices[];
}

export interface Imported extends Required<StoredReading> {
  /** Losses, oldest first where there are dates. For the kind `values`, the numbers as they stand. */
  scenarios: Scenarios;
  /** One per scenario: its ISO date (where its return ends) or its label in the file. */
  labels: string[] | null;
  /** Whether `labels` are dates. */
  dated: boolean;
  kind: Kind;
  /** Whether 0.01 means 1%, so that figures can be shown as percentages. */
  fraction: boolean;
  /** What was guessed or left out. */
  notes: string[];
  warnings: Warning[];
  /** Where today's rules would read the files in another way: the choices to read them with. */
  reread: ImportChoices | null;
  preview: Preview;
}

/** The files are ambiguous, or cannot be used as they are, and setting one choice cures it. */
export class ChoiceError extends InputError {
  constructor(
    message: string,
    readonly choice: ChoiceName,
    /** May be empty where the answer is free, as for a list of assets. */
    readonly options: ChoiceOption[],
    /** As much as was known when reading stopped. */
    public preview: Preview = { columns: [], rows: [], guesses: [], assets: [], span: null },
  ) {
    super(message);
  }
}
