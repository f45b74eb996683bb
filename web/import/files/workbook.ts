// Reads xlsx (ECMA-376) row by row into grids, so that no sheet is ever held as text or as objects.

import { InputError } from '../../problem/input-error';
import { isoMoment, serialTime } from '../cells/date-text';
import { Grid } from '../cells/grid';
import { LIMITS, tooManyColumns } from '../limits';
import type { Reading } from '../reading';
import type { Sheet, Unseen } from './sheet';
import { isTrue, readBook, richText, type Book } from './workbook-parts';
import { walkXml } from './xml';

const LAST_SERIAL = 2_958_465;

function fromSerial(serial: number, { daysAhead }: Book): string {
  if (!(serial >= 0 && serial < LAST_SERIAL)) return String(serial);
  // Below 1 it is a time of day on its own.
  if (serial < 1) return new Date(serialTime(serial)).toISOString().slice(11, 19);
  return isoMoment(serialTime(serial + daysAhead));
}

function cellValue(type: string, style: number, text: string, book: Book): string | number {
  if (text === '') return '';
  if (type === 's') {
    const shared = book.strings[Number(text)];
    if (shared === undefined) throw new Error('a shared text is missing');
    return shared;
  }
  if (type === 'e') return '#N/A';
  if (type === 'b') return text === '0' ? 'FALSE' : 'TRUE';
  const number = type === 'n' ? Number(text) : NaN;
  if (!Number.isFinite(number)) return text;
  return book.dateStyles[style] ? fromSerial(number, book) : number;
}

/** Counted from 0, for an address such as AB12. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) {
    column = column * 26 + (address.charCodeAt(at) & 31);
  }
  return column - 1;
}

/** One column's formulas: the rows of those without a value and of those at 0, and how many others. */
interface Formulas {
  empty: number[];
  zero: number[];
  others: number;
}

/** Programs that write formulas cannot calculate them, and store nothing or 0 in their place. */
function uncalculated(columns: Map<number, Formulas>, book: Book): Unseen['uncalculated'] {
  const suspect = book.stale || [...columns.values()].every(({ others }) => others === 0);
  const rows = Array.from(columns, ([column, { empty, zero, others }]): [number, number[]] => [
    column,
    suspect && others === 0 && (book.stale || zero.length > 2) ? empty.concat(zero) : empty,
  ]);
  return new Map(rows.filter(([, { length }]) => length > 0));
}

/** Rows and cells may leave out their addresses, and then follow the one before. */
function readSheet(
  file: string,
  { name, part, hidden }: Book['sheets'][number],
  book: Book,
  { allowance, rules }: Reading,
): Sheet {
  const grid = new Grid(rules);
  const [hiddenRows, hiddenColumns] = [new Set<number>(), new Set<number>()];
  const formulas = new Map<number, Formulas>();
  let [isFormula, isRowHidden] = [false, false];
  const inline = richText();
  let cells: (string | number)[] = [];
  let [row, column, type, style, value] = [0, -1, 'n', 0, ''];
  const endRow = (): void => {
    if (!(row > grid.rowCount)) throw new Error('the rows are out of order');
    allowance.spendBlankRows(file, row - 1 - grid.rowCount);
    while (grid.rowCount < row - 1) grid.addRow([]);
    allowance.spendRow(file, cells.length);
    if (isRowHidden) hiddenRows.add(grid.rowCount);
    grid.addRow(cells);
    cells = [];
  };
  const endFormula = (): void => {
    const own = formulas.get(column) ?? { empty: [], zero: [], others: 0 };
    formulas.set(column, own);
    // A formula may give empty text on purpose.
    if (value === '' && type !== 'str') own.empty.push(row - 1);
    else if (value === '0' && type === 'n') own.zero.push(row - 1);
    else own.others++;
  };
  const endCell = (): void => {
    if (isFormula && column < LIMITS.columns) endFormula();
    const cell = cellValue(type, style, inline.take() || value, book);
    if (cell === '') return;
    if (column >= LIMITS.columns) throw tooManyColumns(file);
    if (column < cells.length) throw new Error('the cells are out of order');
    while (cells.length < column) cells.push('');
    cells.push(cell);
  };
  walkXml(part, {
    open(name, attribute) {
      if (name === 'c') {
        const address = attribute('r');
        column = address ? columnOf(address) : column + 1;
        type = attribute('t') ?? 'n';
        style = Number(attribute('s') ?? 0);
        value = '';
        isFormula = false;
      } else if (name === 'f') {
        isFormula = true;
      } else if (name === 'col' && (isTrue(attribute('hidden')) || attribute('width') === '0')) {
        // Ranges never overlap, so each column is visited once.
        const last = Math.min(Number(attribute('max')), LIMITS.columns);
        for (
          let at = Math.max(1, Number(attribute('min')));
          at <= last && !hiddenColumns.has(at - 1);
          at++
        )
          hiddenColumns.add(at - 1);
      } else if (name === 'row') {
        isRowHidden = isTrue(attribute('hidden')) || attribute('ht') === '0';
        row = Number(attribute('r') ?? row + 1);
        column = -1;
      } else inline.open(name);
    },
    close(name, text) {
      if (name === 'v') value = text.trim();
      else if (name === 'c') endCell();
      else if (name !== 'row') inline.close(name, text);
      else if (cells.length > 0) endRow();
    },
  });
  const unseen = {
    hiddenSheet: hidden,
    hiddenRows,
    hiddenColumns,
    uncalculated: uncalculated(formulas, book),
  };
  return { file, name, separator: null, grid, unseen };
}

export function readWorkbook(
  file: string,
  parts: Record<string, Uint8Array>,
  reading: Reading,
): Sheet[] {
  try {
    const book = readBook(parts);
    return book.sheets.map((sheet) => readSheet(file, sheet, book, reading));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${file} cannot be read as a workbook. Open it and save it again, as xlsx or CSV.`,
    );
  }
}
