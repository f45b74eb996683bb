import { InputError } from '../../problem/input-error';
import { CellType } from '../cells/grid';
import { Mark } from '../cells/number-text';
import type { Reading } from '../reading';
import { columnLetters, count, list, quote, rowName } from '../wording';
import { readHeader, type Header } from './header';
import { namesDate } from './headings';
import { evenSample } from './runs';
import type { Table } from './table';

export interface Column {
  index: number;
  /** Empty where the file gives none. */
  heading: string;
  /** The asset that a second header row names for it. */
  owner: string;
  /** What it mostly holds. */
  type: CellType;
  /** How many of its cells there are of each `CellType`, and how many numbers with each `Mark`. */
  types: Uint32Array;
  marks: Uint32Array;
}

/** A table whose headings and columns are known. `rows` are its rows of data alone. */
export interface Layout extends Table {
  columns: Column[];
  headed: boolean;
}

export function cellsOf(column: Column, type: CellType): number {
  return column.types[type] ?? 0;
}

export function nameOf({ heading, index }: Column): string {
  return heading || `Column ${columnLetters(index)}`;
}

export function cellPlace({ place }: Table, row: number, column: Column): string {
  const name = column.heading ? quote(column.heading) : columnLetters(column.index);
  return `${place}, ${rowName(row)}, column ${name}`;
}

function usualWidth({ grid }: Table, rows: number[]): number {
  const widths = evenSample(rows, 99).map((row) => grid.writtenWidth(row));
  return widths.sort((a, b) => a - b)[(widths.length - 1) >> 1] ?? 0;
}

/** R writes no heading over its row names. */
function withRowNames({ grid, pattern }: Table, { names, rows }: Header): string[] {
  const short = names.length > 0 && names.length === pattern.length - 1 && names.at(-1) !== '';
  if (!short || namesDate(names[0] ?? '') || pattern.at(-1) !== CellType.number) return names;
  const counts = rows.slice(0, 20).every((row, at) => grid.number(row, 0) === at + 1);
  return pattern[0] !== CellType.number || counts ? ['', ...names] : names;
}

/** NumPy writes its header as a comment. */
function uncommented({ pattern }: Table, names: string[]): string[] {
  const [first = '', ...rest] = names;
  if (first === '#' && rest.length === pattern.length) return rest;
  return /^# \S/.test(first) ? [first.slice(2), ...rest] : names;
}

/** A short row of words, such as a dividend's, on a day that has its own row of numbers. */
function isEvent({ grid, pattern }: Table, row: number): boolean {
  return (
    grid.width(row) === 2 &&
    pattern.length > 2 &&
    pattern[1] === CellType.number &&
    grid.type(row, 0) === CellType.date &&
    grid.type(row, 1) === CellType.text &&
    [row - 1, row + 1].some((other) => grid.text(other, 0) === grid.text(row, 0))
  );
}

/** A row with a cell too few or too many would put its numbers under the wrong names. */
function checkWidths(table: Table, names: string[], rows: number[]): void {
  const { grid, pattern, place, separator } = table;
  const usual = usualWidth(table, rows);
  const named = names.findLastIndex((name) => name !== '') + 1;
  const most = names.length > 0 ? names.length : usual;
  const least = names.length > 0 ? named : Math.min(usual, pattern.length);
  for (const row of rows) {
    const [written, filled] = [grid.writtenWidth(row), grid.width(row)];
    if (written >= least && filled <= most) continue;
    const holiday = filled === 1 && grid.type(row, 0) === CellType.date;
    // Columns of remarks at the end may be left off, or have no heading.
    const remarksOnly = (from: number, to: number): boolean =>
      !pattern.slice(from, to).includes(CellType.number) &&
      !grid.types(row).slice(from, to).includes(CellType.number);
    const tooFew = written < least && !holiday && !remarksOnly(written, least);
    const tooMany = filled > most && !(written === usual && remarksOnly(most, filled));
    if (!tooFew && !tooMany) continue;
    const standard = names.length > 0 ? 'the header has' : 'the other rows have';
    const cure = tooFew
      ? 'Add the missing cells; an empty one will do for a missing number.'
      : separator === 'comma'
        ? 'Remove the extra cells, or put numbers that hold a comma in quotation marks.'
        : 'Remove the extra cells, or name their columns.';
    throw new InputError(
      `${place}, ${rowName(row)} has ${count(tooFew ? written : filled, 'cell')}, but ${standard} ` +
        `${String(tooFew ? least : most)}. ${cure}`,
    );
  }
}

function census({ grid }: Table, header: Header, names: string[]): Column[] {
  const columns: Column[] = [];
  const at = (index: number): Column =>
    (columns[index] ??= {
      index,
      heading: (names[index] ?? '').replace(/\s+/g, ' '),
      owner: header.owners[index] ?? '',
      type: CellType.empty,
      types: new Uint32Array(Object.keys(CellType).length),
      marks: new Uint32Array(Object.keys(Mark).length),
    });
  names.forEach((_, index) => at(index));
  for (const row of header.rows) {
    for (let index = 0, width = grid.width(row); index < width; index++) {
      const { types, marks } = at(index);
      const [type, mark] = [grid.type(row, index), grid.mark(row, index)];
      types[type] = (types[type] ?? 0) + 1;
      if (type === CellType.number) marks[mark] = (marks[mark] ?? 0) + 1;
    }
  }
  for (const column of columns) {
    for (const type of [CellType.date, CellType.number, CellType.clock, CellType.text]) {
      const most = column.type === CellType.empty ? 0 : cellsOf(column, column.type);
      if (cellsOf(column, type) > most) column.type = type;
    }
  }
  return columns;
}

function noteSkippedRows(table: Table, header: Header, reading: Reading): void {
  const { grid, above, skipped, place } = table;
  const dataLike = (row: number): boolean =>
    row > header.row && grid.types(row).includes(CellType.number);
  const rows = [...above.filter(dataLike), ...skipped];
  if (rows.length === 0) return;
  const remarks = rows.map(
    (row) => `${rowName(row)} (${quote(grid.rowTexts(row).find(Boolean) ?? '')})`,
  );
  reading.note(`${place}: left out as no part of the table: ${list(remarks, 3)}.`);
}

export function layOut(found: Table, reading: Reading): Layout {
  const events = found.rows.filter((row) => isEvent(found, row));
  const table =
    events.length === 0
      ? found
      : {
          ...found,
          rows: found.rows.filter((row) => !isEvent(found, row)),
          skipped: [...events, ...found.skipped],
        };
  const header = readHeader(table, reading);
  const names = withRowNames(table, { ...header, names: uncommented(table, header.names) });
  if (table.separator) checkWidths(table, names, header.rows);
  noteSkippedRows(table, header, reading);
  const columns = census(table, header, names);
  return { ...table, rows: header.rows, columns, headed: names.length > 0 };
}
