import * as v from 'valibot';
import { InputError } from '../solver/input-error';
import { isoMoment } from './cells/date-text';
import { ImportChoicesSchema, type ImportChoices } from './choices';
import { readTextFile } from './files/text-file';
import { unpack } from './files/unpack';
import { readWorkbook } from './files/workbook';
import type { Imported, InputFile } from './imported';
import { PREVIEW_ROWS, Reading } from './reading';
import { assetOf, chooseAssets, listAssets, type Asset } from './series/assets';
import { seriesOf } from './series/from-table';
import { join, type Frame } from './series/join';
import { chooseKind, chooseLogReturns } from './series/kind';
import { toScenarios } from './series/scenarios';
import type { Series } from './series/series';
import { chooseTable } from './tables/table';
import { list } from './wording';

function readSeries(files: InputFile[], reading: Reading): Series[] {
  const members = files.flatMap((file) => [...unpack(file, reading.allowance)]);
  const series: Series[][] = [];
  const refusals: InputError[] = [];
  for (const member of members) {
    const sheets =
      'bytes' in member
        ? readTextFile(member, reading)
        : readWorkbook(member.name, member.workbookParts, reading.allowance);
    const table =
      sheets instanceof InputError
        ? sheets
        : chooseTable(member.name, [sheets].flat(), reading, members.length === 1);
    if (table instanceof InputError) {
      // An archive may bring a read-me along; a file that the user picked must count.
      if (!member.archived) throw table;
      refusals.push(table);
      reading.note(`${member.name} holds no table and was left out.`);
    } else {
      series.push(seriesOf(table, members.length > 1, reading));
    }
  }
  if (series.length > 0) return series.flat();
  const names = files.length > 0 ? `${list(files.map(({ name }) => name))} holds` : 'There is';
  throw refusals[0] ?? new InputError(`${names} no file to read. Bring a CSV or xlsx file.`);
}

function previewRows(columns: Asset[], frame: Frame, reading: Reading): void {
  const { times, labels } = frame;
  const lead = times ? ['Date'] : labels ? ['Row'] : [];
  const rows: string[][] = [];
  // Rows in which every asset has a number show best what will be used.
  const complete = (row: number): boolean => frame.columns.every((c) => !Number.isNaN(c[row]));
  let start = 0;
  while (start < frame.length && !complete(start)) start++;
  for (let row = start % frame.length; row < frame.length && rows.length < PREVIEW_ROWS; row++) {
    const numbers = frame.columns.map((column) => column[row] ?? NaN);
    rows.push([
      ...lead.map(() => (times ? isoMoment(times[row] ?? 0) : (labels?.[row] ?? ''))),
      ...numbers.map((value) => (Number.isNaN(value) ? '' : String(Number(value.toPrecision(10))))),
    ]);
  }
  reading.preview.columns = [...lead, ...columns.map(({ name }) => name)];
  reading.preview.rows = rows;
}

/**
 * Reads files into scenarios: unpack, split into cells, find the table, take each asset's series,
 * join them by date, and turn them into losses. Rejects with an `InputError`, which is a
 * `ChoiceError` where one more choice would cure it.
 */
export async function importScenarios(
  files: InputFile[],
  choices: ImportChoices = {},
): Promise<Imported> {
  const checked = v.safeParse(ImportChoicesSchema, choices);
  if (!checked.success) {
    const [{ expected, received, message }] = checked.issues;
    throw new InputError(expected === 'never' ? `There is no choice ${received}.` : message);
  }
  const reading = new Reading(checked.output);

  const series = readSeries(files, reading);
  const available = listAssets(
    series.filter(({ probability }) => !probability),
    reading,
  );
  const assets = chooseAssets(available, reading);
  const weights = series.filter(({ probability }) => probability).map(assetOf);
  if (weights.length > 1) {
    throw new InputError('More than one file has a column of probabilities. Keep one.');
  }
  const columns = [...assets, ...weights];
  const fault = columns.flatMap(({ parts }) => parts).find((part) => part.fault)?.fault;
  if (fault) throw fault;

  const frame = join(columns, reading);
  const { span } = reading.preview;
  if (frame.length === 0 && span) {
    throw new InputError(
      `No date lies in that range. The dates run from ${span.from} to ${span.to}.`,
    );
  }
  previewRows(columns, frame, reading);
  const { kind, fraction } = chooseKind(assets, frame, reading);
  if (kind === 'returns') chooseLogReturns(assets, fraction, reading);
  const result = toScenarios(assets, frame, kind, reading);
  return { ...result, kind, fraction, notes: [...reading.notes], preview: reading.preview };
}
