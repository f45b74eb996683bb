import { InputError } from '../problem/input-error';
import { isoMoment } from './cells/date-text';
import { checkDates } from './checks/dates';
import { checkMatrix } from './checks/matrix';
import { checkMoves } from './checks/moves';
import { readTextFile } from './files/text-file';
import { unpack } from './files/unpack';
import { readWorkbook } from './files/workbook';
import type { Imported, InputFile } from './imported';
import { PREVIEW_ROWS, type Reading } from './reading';
import { assetOf, chooseAssets, listAssets, type Asset } from './series/assets';
import { completeRows } from './series/complete-rows';
import { seriesOf } from './series/from-table';
import { join, type Panel } from './series/join';
import { chooseKind, chooseLogReturns } from './series/kind';
import { onMarketDays } from './series/market-days';
import { ofOneKind } from './series/returns';
import { toScenarios } from './series/scenarios';
import type { Series } from './series/series';
import { checkOrder } from './tables/row-order';
import { chooseTable } from './tables/table';
import { list, quote } from './wording';

function readSeries(files: InputFile[], reading: Reading): Series[] {
  const members = files.flatMap((file) => [...unpack(file, reading.allowance)]);
  const series: Series[][] = [];
  const refusals: InputError[] = [];
  for (const member of members) {
    reading.startFile();
    const sheets =
      'bytes' in member
        ? readTextFile(member, reading)
        : readWorkbook(member.name, member.workbookParts, reading);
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
  reading.endFiles();
  if (series.length > 0) return series.flat();
  const names = files.length > 0 ? `${list(files.map(({ name }) => name))} holds` : 'There is';
  throw refusals[0] ?? new InputError(`${names} no file to read. Bring a CSV or xlsx file.`);
}

function previewRows(columns: Asset[], panel: Panel, reading: Reading): void {
  const { times, labels } = panel;
  const lead = times ? ['Date'] : labels ? ['Row'] : [];
  const rows: string[][] = [];
  // Rows in which every asset has a number show best what will be used.
  const complete = (row: number): boolean => panel.columns.every((c) => !Number.isNaN(c[row]));
  let start = 0;
  while (start < panel.length && !complete(start)) start++;
  for (let row = start % panel.length; row < panel.length && rows.length < PREVIEW_ROWS; row++) {
    const numbers = panel.columns.map((column) => column[row] ?? NaN);
    rows.push([
      ...lead.map(() => (times ? isoMoment(times[row] ?? 0) : (labels?.[row] ?? ''))),
      ...numbers.map((value) => (Number.isNaN(value) ? '' : String(Number(value.toPrecision(10))))),
    ]);
  }
  reading.preview.columns = [...lead, ...columns.map(({ name }) => name)];
  reading.preview.rows = rows;
}

/**
 * Unpacks, splits into cells, finds the table, takes each asset's series, joins them by date, turns
 * them into losses, and checks those.
 */
export function readFiles(files: InputFile[], reading: Reading): Imported {
  const series = ofOneKind(onMarketDays(readSeries(files, reading), reading));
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

  const panel = join(columns, reading);
  const { span } = reading.preview;
  if (panel.length === 0 && span) {
    throw new InputError(
      `No date lies in that range. The dates run from ${span.from} to ${span.to}.`,
    );
  }
  previewRows(columns, panel, reading);
  checkMatrix(assets, panel, reading);
  const { kind, fraction } = chooseKind(assets, panel, reading);
  checkOrder(assets[0]?.parts[0]?.axis.unreadDates, kind, reading);
  if (kind === 'returns') chooseLogReturns(assets, fraction, reading);
  const rows = completeRows(assets, panel, kind, reading);
  const result = toScenarios(assets, panel, rows, kind, reading);
  for (const { name } of assets.filter(({ parts }) => parts.some(({ hidden }) => hidden))) {
    const cure = 'Leave it out if it is not meant to count.';
    reading.warn('hidden', `${quote(name)} is hidden in its workbook, but was read. ${cure}`, name);
  }
  if (kind !== 'values') {
    checkMoves(assets, panel, rows, { kind, fraction }, reading);
    checkDates(assets, panel, rows, kind, reading);
  }
  const { notes, warnings, preview, rules, guesses } = reading;
  return {
    ...result,
    kind,
    fraction,
    notes: [...notes],
    warnings,
    preview,
    rules,
    guesses,
    reread: null,
  };
}
