import { InputError } from '../../problem/input-error';
import { CellType } from '../cells/grid';
import { LIMITS, tooManyColumns } from '../limits';
import type { Reading } from '../reading';
import { cellsOf, layOut, nameOf, type Column, type Layout } from '../tables/columns';
import {
  fieldOf,
  mentionsCode,
  namesLogReturns,
  namesProbability,
  namesSymbol,
} from '../tables/headings';
import { holdsSymbols, keyColumn, positionsBySymbol, symbolColumns } from '../tables/long-table';
import { chooseDecimal, readNumbers } from '../tables/numbers';
import { assetColumns, emptyAssets, type AssetColumn } from '../tables/quotes';
import { findRowKeys, type DateSource, type RowKeys } from '../tables/row-keys';
import { inOrder } from '../tables/row-order';
import type { Table } from '../tables/table';
import { readTimes } from '../tables/times';
import { list, quote } from '../wording';
import { setAside } from './non-assets';
import { besidePrices } from './returns';
import { inTimeOrder, type Axis, type Series } from './series';

/** Enough rows to tell an open from a close. */
const HISTORY = 500;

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

/** The columns that say whose each row is. None in a wide table. */
function symbolsOf(
  layout: Layout,
  words: Column[],
  numeric: Column[],
  { times, stamps }: Axis,
  reading: Reading,
): Column[] {
  const symbols = times ? symbolColumns(layout, words, times) : [];
  const { kind, repeatedDates } = reading.choices;
  if (!times || symbols.length > 0 || reading.rules === 1 || kind === 'values' || repeatedDates)
    return symbols;
  const candidates = numeric.length > 1 ? [...words, ...numeric] : words;
  const key =
    keyColumn(layout, candidates, times) ??
    (stamps &&
      keyColumn(
        layout,
        candidates.filter(({ type, heading }) => type === CellType.text || mentionsCode(heading)),
        stamps.days,
      ));
  if (key) reading.note(`${layout.place}: ${quote(nameOf(key))} tells the assets apart.`);
  return key ? [key] : [];
}

function partOf({ file, times, rows, stamps }: Axis, positions: number[]): Axis {
  const part = (all: Float64Array): Float64Array =>
    Float64Array.from(positions, (at) => all[at] ?? NaN);
  return {
    file,
    times: times && part(times),
    labels: null,
    rows: positions.map((at) => rows[at] ?? 0),
    stamps: stamps && {
      ...stamps,
      days: part(stamps.days),
      clocks: part(stamps.clocks),
      offsets: undefined,
    },
  };
}

/** `joined` says that other tables will be joined with this one by date. */
export function seriesOf(table: Table, joined: boolean, reading: Reading): Series[] {
  const { from, to, kind } = reading.choices;
  if (table.pattern.length > LIMITS.columns) throw tooManyColumns(table.place);
  const unordered = layOut(table, reading);
  const keys = findRowKeys(unordered, reading);
  const { layout, unreadDates } = inOrder(unordered, keys, reading);
  const { grid, rows, place, file } = layout;
  const { words, numeric, idle } = sortColumns(layout, keys);
  const weights = numeric.find(({ heading }) => namesProbability(heading));
  const candidates = numeric.filter((column) => column !== weights);
  if (!candidates[0]) {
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
      const dated = candidates.filter((each) => sourceOf(each) === source);
      const { times = null, stamps } = source
        ? readTimes(layout, source, dated, exact, reading)
        : {};
      const { label } = keys;
      const labels = !times && label ? rows.map((row) => grid.text(row, label.index)) : null;
      axes.set(source, (axis = { file, times, labels, rows, stamps, unreadDates }));
    }
    return axis;
  };

  const whole = axisOf(candidates[0]);
  const symbols = symbolsOf(layout, words, candidates, whole, reading);
  const values = candidates.filter((column) => !symbols.includes(column));
  if (!whole.times && kind !== 'values') refuseUndatedSymbols(layout, words);
  const positions = symbols.length > 0 ? positionsBySymbol(layout, symbols) : null;
  const history = (): { rows: number[]; dated: boolean } => {
    const [own] = positions?.values() ?? [];
    const axis = own ? partOf(whole, own) : whole;
    return {
      rows: inTimeOrder(axis, HISTORY).map((at) => axis.rows[at]!),
      dated: axis.times !== null,
    };
  };
  const assets = assetColumns(layout, values, symbols.length > 0, history, reading);
  const decimal = chooseDecimal(layout, numeric, reading);
  const unread = [...words, ...idle].filter(
    (each) => each !== keys.label && !symbols.includes(each),
  );
  if (unread.length > 0 && assets.length === values.length) {
    const names = list(unread.map((column) => quote(nameOf(column))));
    reading.note(`${place}: left out for want of numbers: ${names}.`);
  }
  if (assets.length < values.length || values.some(({ owner }) => owner)) {
    for (const name of emptyAssets(layout))
      reading.note(`${quote(name)} has no numbers and was left out.`);
  }

  const titles = layout.above.flatMap((row) => grid.rowTexts(row, 1));
  const titledLog = [file, layout.name ?? '', ...titles].some(namesLogReturns);
  const readColumn = ({ column, name, price }: AssetColumn, axis: Axis): Series => ({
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
    hidden: layout.unseen?.hiddenColumns.has(column.index) ?? false,
    axis,
  });
  const read = (asset: AssetColumn, axis: Axis): Series => {
    const series = readColumn(asset, axis);
    if (!asset.rawPrices) return series;
    const { values: prices } = readNumbers(layout, asset.rawPrices, axis.rows, decimal, reading);
    return besidePrices(series, prices, [asset.column, asset.rawPrices], reading);
  };
  const weighting = weights ? [{ column: weights, name: weights.heading, price: false }] : [];
  if (!positions) {
    const series = [...assets, ...weighting].map((asset) => read(asset, axisOf(asset.column)));
    return setAside(series, reading);
  }

  if (positions.size * assets.length > LIMITS.columns) throw tooManyColumns(place);
  return [...positions]
    .flatMap(([symbol, own]) => {
      const axis = partOf(whole, own);
      return assets.map((asset) =>
        read({ ...asset, name: asset.name === null ? symbol : `${symbol} ${asset.name}` }, axis),
      );
    })
    .concat(weighting.map((asset) => read(asset, axisOf(asset.column))));
}
