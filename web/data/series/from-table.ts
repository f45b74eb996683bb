import { InputError } from '../../solver/input-error';
import { CellType } from '../cells/grid';
import { LIMITS, tooManyColumns } from '../limits';
import type { Reading } from '../reading';
import { cellsOf, layOut, nameOf, type Column, type Layout } from '../tables/columns';
import { fieldOf, namesLogReturns, namesProbability, namesSymbol } from '../tables/headings';
import { holdsSymbols, positionsBySymbol, symbolColumns } from '../tables/long-table';
import { chooseDecimal, readNumbers } from '../tables/numbers';
import { assetColumns, type AssetColumn } from '../tables/quotes';
import { findRowKeys, type DateSource, type RowKeys } from '../tables/row-keys';
import type { Table } from '../tables/table';
import { readTimes } from '../tables/times';
import { list, quote } from '../wording';
import type { Axis, Series } from './series';

function sortColumns(
  layout: Layout,
  keys: RowKeys,
): Record<'words' | 'numeric' | 'idle', Column[]> {
  const sorted = { words: [] as Column[], numeric: [] as Column[], idle: [] as Column[] };
  for (const column of layout.columns.filter((each) => !keys.used.has(each))) {
    const numbers = cellsOf(column, CellType.number);
    const sideNote = layout.headed && !column.heading && numbers < layout.rows.length / 2;
    // Words among a column's numbers are faults to report, not a reason to drop it.
    const faulty = numbers > 0 && column !== keys.label && !namesSymbol(column.heading);
    if (holdsSymbols(layout, column) && !faulty) sorted.words.push(column);
    else if (numbers > 0 && !sideNote) sorted.numeric.push(column);
    else if (numbers > 0 || column.heading) sorted.idle.push(column);
  }
  return sorted;
}

/** The name of a table's one asset: its constant symbol, else the sheet's title or the file's name. */
function soleName({ grid, rows, file, name }: Layout, words: Column[]): string {
  // An exchange's "series" is a class of shares, such as EQ.
  const symbol = words.find(({ heading }) => namesSymbol(heading) && !/^series$/i.test(heading));
  const ticker = symbol ? grid.text(rows[0] ?? 0, symbol.index) : '';
  const sheet = name !== null && !/\d$/.test(name) ? name : '';
  return ticker || sheet || file.replace(/^.*[/\\]|\.\w{1,4}$/g, '') || 'Asset';
}

/** A table without dates keeps its order, unless its row numbers show that to be reversed. */
function inOrder(layout: Layout, { dates, label }: RowKeys, reading: Reading): Layout {
  const { grid, rows, place } = layout;
  if (dates.length > 0 || label?.type !== CellType.number || rows.length < 3) return layout;
  const falls = (row: number, at: number): boolean =>
    at === 0 || grid.number(row, label.index) < grid.number(rows[at - 1] ?? 0, label.index);
  if (reading.choices.kind === 'values' || !rows.every(falls)) return layout;
  reading.note(`${place}: the row numbers fall, so the last row was taken as the oldest.`);
  return { ...layout, rows: rows.toReversed() };
}

function refuseUndatedSymbols({ grid, rows, place }: Layout, words: Column[]): void {
  for (const { heading, index } of words.filter((column) => namesSymbol(column.heading))) {
    const symbols = new Set(rows.map((row) => grid.text(row, index))).size;
    if (symbols === 1 || symbols > rows.length / 2) continue;
    throw new InputError(
      `${place}: column ${quote(heading)} puts several assets below one another, but no column ` +
        'of dates lines them up. Add dates, or give each asset a column.',
    );
  }
}

/** `joined` says that other tables will be joined with this one by date. */
export function seriesOf(table: Table, joined: boolean, reading: Reading): Series[] {
  const { from, to, kind } = reading.choices;
  if (table.pattern.length > LIMITS.columns) throw tooManyColumns(table.place);
  const unordered = layOut(table, reading);
  const keys = findRowKeys(unordered, reading);
  const layout = inOrder(unordered, keys, reading);
  const { grid, rows, place, file } = layout;
  const { words, numeric, idle } = sortColumns(layout, keys);
  const weights = numeric.find(({ heading }) => namesProbability(heading));
  const values = numeric.filter((column) => column !== weights);
  if (values.length === 0) {
    throw new InputError(`${place} has no column of numbers for an asset. Add one.`);
  }

  const sourceOf = ({ index }: Column): DateSource | undefined =>
    keys.dates.findLast(({ column }) => column.index < index) ?? keys.dates[0];
  const axes = new Map<DateSource | undefined, Axis>();
  const axisOf = (column: Column): Axis => {
    const source = sourceOf(column);
    let axis = axes.get(source);
    if (!axis) {
      const exact = joined || from !== undefined || to !== undefined;
      const dated = values.filter((each) => sourceOf(each) === source);
      const times = source ? readTimes(layout, source, dated, exact, reading) : null;
      const { label } = keys;
      const labels = !times && label ? rows.map((row) => grid.text(row, label.index)) : null;
      axes.set(source, (axis = { file, times, labels, rows }));
    }
    return axis;
  };

  const times = values[0] ? axisOf(values[0]).times : null;
  const symbols = times ? symbolColumns(layout, words, times) : [];
  if (!times && kind !== 'values') refuseUndatedSymbols(layout, words);
  const assets = assetColumns(layout, values, symbols.length > 0, reading);
  const decimal = chooseDecimal(layout, numeric, reading);
  const unread = [...words, ...idle].filter(
    (each) => each !== keys.label && !symbols.includes(each),
  );
  if (unread.length > 0 && assets.length === values.length) {
    const names = list(unread.map((column) => quote(nameOf(column))));
    reading.note(`${place}: left out for want of numbers: ${names}.`);
  }

  const titles = layout.above.flatMap((row) => grid.rowTexts(row, 1));
  const titledLog = [file, layout.name ?? '', ...titles].some(namesLogReturns);
  const read = ({ column, name, price }: AssetColumn, axis: Axis): Series => ({
    ...readNumbers(layout, column, axis.rows, decimal, reading),
    // Several files that each hold one column called "Return" are told apart by their names.
    name:
      name === null || (joined && values.length === 1 && fieldOf(name))
        ? soleName(layout, words)
        : name,
    named: name !== null && column.heading !== '',
    price,
    logarithmic: titledLog || namesLogReturns(column.heading),
    probability: column === weights,
    axis,
  });
  const weighting = weights ? [{ column: weights, name: weights.heading, price: false }] : [];
  if (!times || symbols.length === 0) {
    return [...assets, ...weighting].map((asset) => read(asset, axisOf(asset.column)));
  }

  const positions = positionsBySymbol(layout, symbols);
  if (positions.size * assets.length > LIMITS.columns) throw tooManyColumns(place);
  return [...positions]
    .flatMap(([symbol, own]) => {
      const axis: Axis = {
        file,
        times: Float64Array.from(own, (at) => times[at] ?? NaN),
        labels: null,
        rows: own.map((at) => rows[at] ?? 0),
      };
      return assets.map((asset) =>
        read({ ...asset, name: asset.name === null ? symbol : `${symbol} ${asset.name}` }, axis),
      );
    })
    .concat(weighting.map((asset) => read(asset, axisOf(asset.column))));
}
