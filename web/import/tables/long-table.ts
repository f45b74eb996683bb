// Tables with one row per date and symbol.

import { InputError } from '../../problem/input-error';
import { CellType } from '../cells/grid';
import { cellPlace, cellsOf, type Column, type Layout } from './columns';
import { mentionsCode, namesCode, namesSymbol, namesTimeOfDay } from './headings';

/** Numbers each row's group from 0, as the groups first appear. */
function groupsOf(keys: Iterable<string | number>): { ids: number[]; size: number } {
  const seen = new Map<string | number, number>();
  const ids: number[] = [];
  for (const key of keys) {
    if (!seen.has(key)) seen.set(key, seen.size);
    ids.push(seen.get(key) ?? 0);
  }
  return { ids, size: seen.size };
}

/** A column of words, or one whose heading says that its numbers are tickers. */
export function holdsSymbols({ grid, rows }: Layout, column: Column): boolean {
  if (column.type !== CellType.number) return column.type === CellType.text;
  if (!namesCode(column.heading)) return false;
  const codes = new Set(rows.map((row) => grid.text(row, column.index)));
  return codes.size <= rows.length / 2 && [...codes].every((code) => !/\d[.,]\d/.test(code));
}

/** The columns that together tell apart the rows of one date. None in a wide table. */
export function symbolColumns(layout: Layout, candidates: Column[], times: Float64Array): Column[] {
  const { grid, rows } = layout;
  const isNamed = (column: Column): number => Number(namesSymbol(column.heading));
  const filled = candidates.filter(
    (column) =>
      cellsOf(column, CellType.text) + cellsOf(column, CellType.number) > rows.length / 2 ||
      // NA is a ticker too.
      (isNamed(column) && cellsOf(column, CellType.missing) > 0),
  );
  if (filled.length === 0) return [];
  const symbols: Column[] = [];
  let groups = groupsOf(times);
  for (const column of filled.sort((a, b) => isNamed(b) - isNamed(a))) {
    const own = groupsOf(rows.map((row) => grid.text(row, column.index)));
    const finer = groupsOf(groups.ids.map((id, at) => id * own.size + (own.ids[at] ?? 0)));
    // Symbols that share few dates or none must still not be chained into one asset.
    const declared = symbols.length === 0 && isNamed(column) && own.size <= rows.length / 2;
    if (own.size > 1 && (declared || finer.size - groups.size >= rows.length / 10)) {
      symbols.push(column);
      groups = finer;
    }
  }
  return symbols;
}

/**
 * Where days repeat, a column of words or whole numbers, under any heading, that has each of its
 * values once a day and on many days.
 */
export function keyColumn(
  { grid, rows }: Layout,
  candidates: Column[],
  days: Float64Array,
): Column | undefined {
  const dates = groupsOf(days);
  if (dates.size > 0.75 * rows.length) return undefined;
  const isKey = ({ index, heading, type }: Column): boolean => {
    const isWhole = (row: number): boolean => Number.isInteger(grid.number(row, index));
    if (namesTimeOfDay(heading) || (type === CellType.number && !rows.every(isWhole))) return false;
    const own = groupsOf(rows.map((row) => grid.text(row, index)));
    const pairs = new Set(dates.ids.map((id, at) => id * own.size + (own.ids[at] ?? 0)));
    // A count that wanders over few values is unique by chance, but fills few of its days.
    const dense = rows.length >= (mentionsCode(heading) ? 0 : 0.3 * own.size * dates.size);
    return own.size <= rows.length / 3 && pairs.size >= 0.99 * rows.length && dense;
  };
  return candidates.find(isKey);
}

/** For each symbol, its positions in `layout.rows`. */
export function positionsBySymbol(layout: Layout, symbols: Column[]): Map<string, number[]> {
  const positions = new Map<string, number[]>();
  for (const [at, row] of layout.rows.entries()) {
    const name = symbols
      .map(({ index }) => layout.grid.text(row, index))
      .join(' ')
      .trim();
    if (name === '' && symbols[0]) {
      const place = cellPlace(layout, row, symbols[0]);
      throw new InputError(`${place} is empty. Name the asset in every row.`);
    }
    const own = positions.get(name) ?? [];
    if (own.push(at) === 1) positions.set(name, own);
  }
  return positions;
}
