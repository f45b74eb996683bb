import { CellType } from '../cells/grid';
import type { Reading } from '../reading';
import { list, rowName } from '../wording';
import { fieldOf, namesDate, namesRowNumber, namesSymbol } from './headings';
import { columnsOfType, evenSample, holdsFraction } from './runs';
import type { Table } from './table';

export interface Header {
  /** One heading per column, or none at all. */
  names: string[];
  /** Where one row holds fields such as "Close" in `names`, another may say whose they are. */
  owners: string[];
  /** The rows of data. */
  rows: number[];
  /** The last row of headings, or -1. */
  row: number;
}

interface Line {
  row: number;
  cells: string[];
}

const HEADER_OPTIONS = [
  { value: true, label: 'Names' },
  { value: false, label: 'Numbers' },
];

/** A merged cell has its text in the first of its columns. */
function filledRight(cells: string[]): string[] {
  let last = '';
  return cells.map((cell) => (last = cell || last));
}

/** Whether a first row of whole numbers names the columns, as 0, 1, 2 or Tokyo's tickers do. */
function numbersAreNames({ grid, rows, pattern, place }: Table, reading: Reading): boolean {
  const [first = 0, ...rest] = evenSample(rows, 60);
  const cornerless = grid.type(first, 0) === CellType.empty && pattern[0] !== CellType.empty;
  const columns = columnsOfType(pattern, CellType.number).filter((at) => !cornerless || at > 0);
  const values = columns.map((column) => grid.number(first, column));
  const distinct = values.every(Number.isInteger) && new Set(values).size === values.length;
  if (!distinct || rest.length < 2 || values.length === 0) return false;
  if (grid.type(first, 0) === CellType.date) return false;
  if (cornerless || namesRowNumber(grid.text(first, 0)) || namesDate(grid.text(first, 0))) {
    return true;
  }
  const below = columns.map((column) => rest.map((row) => grid.number(row, column)));
  if (!rest.some((row) => holdsFraction(grid, row, columns))) return false;
  if (values.length > 1 && values.every((value, at) => value === at)) return true;
  const standsOut = (value: number, at: number): boolean => {
    const sizes = (below[at] ?? []).filter(Number.isFinite).map(Math.abs);
    return value > 2 * Math.max(...sizes) || (value > 0 && value < Math.min(...sizes) / 2);
  };
  const counts = values.length > 2 && values.every((value, at) => value === at + 1);
  if (!counts && values.filter(standsOut).length <= values.length / 2) return false;
  throw reading.question(
    `${place}, ${rowName(first)}: ${list(values.map(String), 3)} may be names or data. ` +
      'Say which the first row holds.',
    'header',
    HEADER_OPTIONS,
  );
}

function cellsOver(cells: string[], columns: number[]): string[] {
  return columns.map((column) => cells[column] ?? '').filter((cell) => cell !== '');
}

/** Of titles, codes, names and units, the line that best tells the columns apart. */
function lineOfNames({ grid, above, pattern }: Table, lines: Line[]): Line | undefined {
  const numeric = columnsOfType(pattern, CellType.number);
  const afterLastBlank = above.findLast((row, at) => above[at - 1] !== row - 1) ?? 0;
  const isCandidate = ({ row, cells }: Line): boolean =>
    cellsOver(cells, numeric).length > numeric.length / 2 ||
    (row === above.at(-1) && cells.filter(Boolean).length > 1) ||
    // R leaves out the heading of its row names, so a header may be one cell short.
    (pattern.length > 2 && grid.writtenWidth(row) === pattern.length - 1);
  const merits = ({ row, cells }: Line): number[] => [
    new Set(cellsOver(cells, numeric)).size,
    Number(cells.some(namesDate)),
    Number(namesSymbol(cells[0] ?? '')),
    Number(row >= afterLastBlank),
    // In a single column the last line is the name; elsewhere names come before units.
    pattern.length === 1 ? row : -row,
  ];
  const ranked = lines.filter(isCandidate).map((line) => ({ line, merit: merits(line) }));
  ranked.sort((a, b) => b.merit.map((score, at) => score - (a.merit[at] ?? 0)).find(Boolean) ?? 0);
  return ranked[0]?.line;
}

/** A header in two lines, in either order: one of fields and one of assets. */
function fieldsAndOwners({ grid, rows, pattern }: Table, lines: Line[]): Header | null {
  const numeric = columnsOfType(pattern, CellType.number);
  const candidates = lines.filter(({ cells }) => {
    const headings = cellsOver(cells, numeric);
    return headings.filter(fieldOf).length > headings.length / 2;
  });
  // Tickers such as LOW and OPEN are spelt like fields, but a line of fields has a close.
  const closes = ({ cells }: Line): boolean =>
    cellsOver(cells, numeric).some((cell) => ['adjusted', 'close'].includes(fieldOf(cell) ?? ''));
  const fields = (grid.rules > 1 ? candidates.findLast(closes) : undefined) ?? candidates.at(-1);
  if (!fields) return null;
  // Row numbers and dates in digits stand to the left of the first field.
  const columns = numeric.slice(numeric.findIndex((column) => fieldOf(fields.cells[column] ?? '')));
  const spread = (cells: string[]): string[] =>
    filledRight(cells).map((cell, column) => (columns.includes(column) ? cell : ''));
  const names = spread(fields.cells).map((name, column) => name || (fields.cells[column] ?? ''));
  const repeats = new Set(cellsOver(names, columns)).size < columns.length;
  const owner = lines.find(({ row, cells }) => {
    const owners = cellsOver(spread(cells), columns);
    const near = row !== fields.row && Math.abs(row - fields.row) <= 4;
    if (!near || owners.length < columns.length) return false;
    if (repeats) return new Set(owners).size > 1;
    const stated = cellsOver(cells, columns).length === columns.length;
    const constant = columns.length > 1 && new Set(owners).size === 1 && row < fields.row;
    return stated && (constant || namesSymbol(cells[0] ?? ''));
  });
  if (!owner) return null;
  // A column with few numbers or none still has its owner.
  const stated = (cell: string, column: number): string =>
    cell ||
    (grid.rules > 1 && column > 0 && fieldOf(names[column] ?? '')
      ? (filledRight(owner.cells)[column] ?? '')
      : '');
  return {
    names,
    owners: spread(owner.cells).map(stated),
    rows,
    row: Math.max(owner.row, fields.row),
  };
}

/** Picks the headings from the rows above the data, or from its first row. */
export function readHeader(table: Table, reading: Reading): Header {
  const { grid, above, rows, pattern } = table;
  const numeric = columnsOfType(pattern, CellType.number);
  const lines = above
    .filter((row) => namesDate(grid.text(row, 0)) || !holdsFraction(grid, row, numeric))
    .filter((row) => row === above.at(-1) || !/^#./.test(grid.text(row, 0)))
    .map((row) => ({ row, cells: grid.rowTexts(row, Math.max(pattern.length, grid.width(row))) }));
  const line = reading.choices.header === false ? undefined : lineOfNames(table, lines);
  if (line) {
    const names = grid.rowTexts(line.row, grid.writtenWidth(line.row));
    return fieldsAndOwners(table, lines) ?? { names, owners: [], rows, row: line.row };
  }
  const named = reading.choices.header ?? numbersAreNames(table, reading);
  reading.decide('header', named, HEADER_OPTIONS);
  if (!named) return { names: [], owners: [], rows, row: -1 };
  const [row = 0] = rows;
  return { names: grid.rowTexts(row), owners: [], rows: rows.slice(1), row };
}
