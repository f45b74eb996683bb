// The flags that say how to read the scenario files.
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import * as v from 'valibot';
import type { Result } from '../api/tailbound';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  ImportChoicesSchema,
  KINDS,
  REPEATED_DATES,
  SEPARATORS,
  type ImportChoices,
} from '../import/choices';
import { importScenarios } from '../import/import';
import type { ChoiceError, ChoiceOption, Imported } from '../import/imported';
import { Allowance } from '../import/limits';
import { InputError, parseRecord } from '../problem/input-error';
import { flagName, names } from './flag-values';
import { alignColumns, refusedTo, tell } from './terminal';

const STANDARD_INPUT = '-';

export function addReadingFlags(command: Command): void {
  const oneOf = (flag: string, help: string, choices: readonly string[]): Option =>
    new Option(flag, help).choices(choices);
  const kinds = KINDS.filter((kind) => kind !== 'values');
  command
    .addOption(oneOf('--kind <kind>', 'what the numbers are; losses are never guessed', kinds))
    .option('--percent', 'the numbers are percentages without a sign')
    .option('--no-percent', 'they are not')
    .option('--log-returns', 'the returns are logarithmic; turn them into simple ones')
    .option('--no-log-returns', 'they are simple')
    .option('--assets <A,B,C>', 'the columns to use', names)
    .option('--from <date>', 'the first date to read, as 2024-01-31')
    .option('--to <date>', 'the last date to read')
    .option('--table <name>', 'the sheet or stacked table, by name or number')
    .option('--price-column <name>', 'the field of an open/high/low/close or long table')
    .addOption(oneOf('--date-order <order>', 'the order within dates', DATE_ORDERS))
    .addOption(oneOf('--decimal <mark>', 'the decimal mark', DECIMAL_MARKS))
    .addOption(oneOf('--separator <name>', 'what stands between cells', SEPARATORS))
    .option('--encoding <name>', 'the text encoding, such as windows-1252')
    .option('--header', 'the first row holds names')
    .option('--no-header', 'it holds numbers')
    .option('--row-labels', 'the first column holds dates or labels')
    .option('--no-row-labels', 'it holds an asset')
    .addOption(oneOf('--repeated-dates <row>', 'which row of a date counts', REPEATED_DATES))
    .option('--newest-first', 'rows whose dates cannot be read run backwards')
    .option('--no-newest-first', 'they run forwards')
    .option('--local-midnights', "daily stamps such as 23:00 UTC start the market's next day")
    .option('--no-local-midnights', 'they belong to the day that they state')
    .option('--skip-formulas', 'formulas that were never calculated count as empty cells');
}

export function tellRemarks({ notes, warnings }: Pick<Result, 'notes' | 'warnings'>): void {
  const warned = warnings.map(({ message }) => message);
  for (const note of notes) if (!warned.includes(note)) tell(`note: ${note}`);
  for (const message of warned) tell(`warning: ${message}`);
}

/** Counts a file against the allowance before reading it, and a pipe while it arrives. */
export async function readBytes(path: string, allowance = new Allowance()): Promise<Uint8Array> {
  const pieces: Buffer[] = [];
  try {
    const file = path === STANDARD_INPUT ? undefined : await stat(path);
    if (file?.isFile() && file.size > 0) {
      allowance.spendBytes(path, file.size);
      return await readFile(path);
    }
    for await (const piece of file ? createReadStream(path) : process.stdin) {
      allowance.spendBytes(path, piece.length);
      pieces.push(piece);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    refusedTo(`read ${path}`)(error as NodeJS.ErrnoException);
  }
  return Buffer.concat(pieces);
}

export async function readTextFile(path: string): Promise<string> {
  // Unlike Buffer's own decoder, TextDecoder drops the byte order mark of Windows editors.
  return new TextDecoder().decode(await readBytes(path));
}

export async function readRecord<Schema extends v.GenericSchema>(
  schema: Schema,
  path: string,
): Promise<v.InferOutput<Schema>> {
  const json = parseRecord(v.pipe(v.string(), v.parseJson()), await readTextFile(path), path);
  return parseRecord(schema, json, path);
}

export async function readScenarios(paths: string[], flags: ImportChoices): Promise<Imported> {
  const allowance = new Allowance();
  const files = [];
  for (const path of paths) {
    const name = path === STANDARD_INPUT ? 'Input' : basename(path);
    files.push({ name, bytes: await readBytes(path, allowance) });
  }
  const choices = Object.entries(flags).filter(([name]) => name in ImportChoicesSchema.entries);
  return importScenarios(files, Object.fromEntries(choices));
}

/** The flags that would answer the importer's question, ready to paste into a shell. */
export function describeChoices({ choice, options }: ChoiceError): string {
  const flag = flagName(choice);
  const spell = (value: ChoiceOption['value']): string => {
    if (typeof value === 'boolean') return value ? `--${flag}` : `--no-${flag}`;
    const inList = (name: string): string =>
      /[,"]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
    const text = Array.isArray(value) ? value.map(inList).join(',') : value;
    return `--${flag} ${/^[\w,.-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`}`;
  };
  if (options.length === 0) return `See --${flag} in tailbound solve --help.`;
  return alignColumns(options.map(({ value, label }) => [`  ${spell(value)}`, label]));
}
