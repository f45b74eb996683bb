import { CellType } from '../cells/grid';
import type { Reading } from '../reading';
import { list, rowName } from '../wording';
import { fieldOf, namesDate, namesRowNumber, namesSymbol } from './headings';
import { columnsOfType, evenSample } from './runs';
import type { Table } from './table';

export interface Header {
  /** One heading per column, or none at all. */
  names: string[];
  /** Where one row holds fields such as "Close" in `names`, another may say whose they are. */
  owners: string[];
  /** The rows of data. */
  rows: number[];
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
  if (below.flat().every((value) => !(Math.abs(value % 1) > 0))) return false;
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

/** Picks the headings from the rows above the data, which may also be titles, codes and units. */
export function readHeader(table: Table, reading: Reading): Header {
  const { grid, above, rows, pattern } = table;
  const numeric = columnsOfType(pattern, CellType.number);
  const width = Math.max(pattern.length, ...above.map((row) => grid.width(row)));
  const over = (cells: string[]): string[] =>
    numeric.map((column) => cells[column] ?? '').filter((cell) => cell !== '');
  const nearest = above.findLast((row, at) => above[at - 1] !== row - 1) ?? 0;
  const lines = above
    .map((row) => ({ row, cells: grid.rowTexts(row, width) }))
    .filter(({ row, cells }) => row === above.at(-1) || !/^#./.test(cells[0] ?? ''));

  const ranked = lines
    // R leaves out the heading of its row names, so a header may be one cell short.
    .filter(
      ({ row, cells }) =>
        over(cells).length > numeric.length / 2 ||
        (grid.writtenWidth(row) === pattern.length - 1 && pattern.length > 2) ||
        (row === above.at(-1) && cells.filter((cell) => cell !== '').length > 1),
    )
    .map(({ row, cells }) => {
      const labelled = cells.some((cell) => namesDate(cell)) || namesSymbol(cells[0] ?? '');
      const rank = [
        new Set(over(cells)).size,
        Number(cells.some((cell) => namesDate(cell))) + Number(labelled),
        Number(row >= nearest),
        // In a single column the last line is the name; elsewhere names come before units.
        pattern.length === 1 ? row : -row,
      ];
      return { row, cells, rank };
    })
    .sort((a, b) => b.rank.map((score, at) => score - (a.rank[at] ?? 0)).find(Boolean) ?? 0);

  const best = ranked[0];
  if (!best || reading.choices.header === false) {
    const named = reading.choices.header ?? numbersAreNames(table, reading);
    reading.decide('header', named, HEADER_OPTIONS);
    if (!named) return { names: [], owners: [], rows };
    return { names: grid.rowTexts(rows[0] ?? 0), owners: [], rows: rows.slice(1) };
  }

  const holdsFields = ({ cells }: { cells: string[] }): boolean =>
    over(cells).filter(fieldOf).length > over(cells).length / 2;
  const fields = lines.findLast(holdsFields);
  const coversAll = (cells: string[]): boolean =>
    over(filledRight(cells)).length === numeric.length;
  if (fields && coversAll(fields.cells)) {
    const names = filledRight(fields.cells).map((name, column) =>
      pattern[column] === CellType.number ? name : (fields.cells[column] ?? ''),
    );
    const repeats = new Set(over(names)).size < numeric.length;
    const owner = lines.find(({ row, cells }) => {
      if (row === fields.row || Math.abs(row - fields.row) > 2 || !coversAll(cells)) return false;
      const owners = over(filledRight(cells));
      if (repeats) return new Set(owners).size > 1;
      const ticker = namesSymbol(cells[0] ?? '') && over(cells).length === numeric.length;
      return ticker || (over(cells).length > 1 && new Set(owners).size === 1 && row < fields.row);
    });
    if (owner) return { names, owners: filledRight(owner.cells), rows };
  }
  return { names: grid.rowTexts(best.row, grid.writtenWidth(best.row)), owners: [], rows };
}
