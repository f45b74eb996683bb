// Which columns say when or which a row is, rather than how much.
import { monthOf } from '../cells/calendar-words';
import { arrange, DAY, knownDay, midnight, readDate, type WrittenDate } from '../cells/date-text';
import { CellType } from '../cells/grid';
import { DATE_ORDERS, type DateOrder } from '../choices';
import type { Reading } from '../reading';
import { quote } from '../wording';
import { cellsOf, nameOf, type Column, type Layout } from './columns';
import { namesDate, namesDay, namesMonth, namesRowNumber, namesYear } from './headings';
import { dateParts, isCompactDay, numbersIn, numericDates, stepsAre } from './numeric-dates';
import { evenSample } from './runs';

export interface DateSource {
  column: Column;
  read: (row: number) => WrittenDate | null;
}

export interface RowKeys {
  /** More than one where tables stand side by side, each with its own dates. */
  dates: DateSource[];
  label: Column | null;
  /** Every column that this accounts for. */
  used: Set<Column>;
}

const LABEL_OPTIONS = [
  { value: true, label: 'Dates or row labels' },
  { value: false, label: 'An asset' },
];
const REMEMBERED_DATES = 30_000;

function countsRows(layout: Layout, column: Column, leads: boolean): boolean {
  const { heading } = column;
  if ((layout.headed && heading === '') || heading === '#') return true;
  const values = numbersIn(layout, column);
  const whole = values.every(Number.isInteger);
  // DIA and ROK are tickers as well as words for day and year, so the numbers must agree.
  if (leads && layout.grid.rules > 1 && /^dat(?:e|um)$/i.test(heading)) return true;
  if (namesDate(heading)) return whole || (leads && stepsAre(values, (step) => step > 0));
  // Years with decimals, as R writes the time of a series.
  const isYear = (value: number): boolean => value >= 1900 && value < 2100;
  const timed = leads && layout.grid.rules > 1 && values.length >= 20 && values.every(isYear);
  if (!whole) return timed && stepsAre(values, (step) => step > 0 && step < 0.26);
  if (namesRowNumber(heading)) {
    const ranked = values.toSorted((a, b) => a - b);
    return stepsAre(values, (step) => step > 0) || stepsAre(ranked, (step) => step === 1);
  }
  // A few steps of one may be an asset's own doing.
  return values.length >= (layout.headed ? 10 : 5) && stepsAre(values, (step) => step === 1);
}

/** A long table has each date many times over, and reads it once. */
function writtenDates({ grid }: Layout, column: Column): DateSource {
  const known = new Map<string, WrittenDate | null>();
  const read = (row: number): WrittenDate | null => {
    const text = grid.text(row, column.index);
    const date = known.get(text) ?? readDate(text, grid.rules);
    if (known.size < REMEMBERED_DATES) known.set(text, date);
    return date;
  };
  return { column, read };
}

/** Whether each date of `other` is a few days from that of `main`, and always on the same side. */
function trails(other: DateSource, main: DateSource, rows: number[]): boolean {
  const dayOf = ({ read }: DateSource, row: number, order: DateOrder): number => {
    const [year = NaN, month = NaN, day = NaN] = arrange(
      read(row) ?? knownDay(NaN, NaN, NaN),
      order,
    );
    return midnight(year < 100 ? 2000 + year : year, month, day) / DAY;
  };
  return DATE_ORDERS.some((order) => {
    const leads = rows.map((row) => dayOf(other, row, order) - dayOf(main, row, order));
    return [1, -1].some((sign) => leads.every((lead) => sign * lead > 0 && sign * lead <= 7));
  });
}

/** Tables side by side each have dates. A day of settlement or of download starts no table. */
function ownDates(layout: Layout, filled: Column[], reading: Reading): DateSource[] {
  const { grid, place } = layout;
  const rows = evenSample(layout.rows, 200);
  const judges = grid.rules > 1 && rows.length >= 10;
  const isFixed = ({ type, index }: Column): boolean =>
    type === CellType.date &&
    rows.every((row) => grid.text(row, index) === grid.text(rows[0]!, index));
  const varies = filled.some((column) => column.type === CellType.date && !isFixed(column));
  const columns = judges && varies ? filled.filter((column) => !isFixed(column)) : filled;
  const sources = columns
    .filter(({ type }, at) => type === CellType.date && columns[at - 1]?.type !== CellType.date)
    .map((column) => writtenDates(layout, column));
  const stem = ({ column }: DateSource): string => column.heading.replace(/\P{L}/gu, '');
  return sources.filter((source) => {
    const [main = source] = sources;
    if (!judges || stem(source) === stem(main) || !trails(source, main, rows)) return true;
    const [second, first] = [source, main].map(({ column }) => quote(nameOf(column)));
    reading.note(`${place}: every row was dated by ${first}, and none by ${second}.`);
    return false;
  });
}

function splitDate(layout: Layout, used: Set<Column>): DateSource | null {
  const { grid, columns } = layout;
  const monthIn = (row: number, { index }: Column): number =>
    monthOf(grid.text(row, index), grid.rules);
  const named = [namesYear, namesMonth, namesDay].map((names) =>
    columns.find(
      (column) =>
        names(column.heading) &&
        (column.type === CellType.number
          ? numbersIn(layout, column).every(Number.isInteger)
          : names === namesMonth && monthIn(layout.rows[0] ?? 0, column) > 0),
    ),
  );
  const found = grid.rules > 1 && !named.every(Boolean) ? dateParts(layout) : [];
  const [year, month, day] = found.length > named.filter(Boolean).length ? found : named;
  if (!year || !month) return null;
  for (const column of [year, month, day]) if (column) used.add(column);
  const part = (row: number, column?: Column): number =>
    column ? grid.number(row, column.index) || monthIn(row, column) : 1;
  return {
    column: year,
    read: (row) => knownDay(part(row, year), part(row, month), part(row, day)),
  };
}

export function findRowKeys(layout: Layout, reading: Reading): RowKeys {
  const { grid, place } = layout;
  const { kind, rowLabels } = reading.choices;
  const filled = layout.columns.filter(({ type }) => type !== CellType.empty);
  const used = new Set(
    filled.filter(({ type }) => type === CellType.date || type === CellType.clock),
  );
  const dates = ownDates(layout, filled, reading);
  // A model may refer to any column that has a name.
  const available = (column: Column): boolean =>
    column.type === CellType.number &&
    !used.has(column) &&
    (column === filled[0] && rowLabels !== undefined
      ? rowLabels
      : filled.length > 1 && (kind !== 'values' || column.heading === ''));
  const split = dates.length === 0 && kind !== 'values' ? splitDate(layout, used) : null;
  if (split) dates.push(split);

  let label = filled[0]?.type === CellType.text ? filled[0] : null;
  for (const column of filled) {
    const leads = column === filled[0];
    if (!available(column)) continue;
    const placed = leads || namesDate(column.heading);
    const followsWords =
      grid.rules > 1 && column === filled.find(({ type }) => type === CellType.number);
    const mayBeDates =
      placed || followsWords || isCompactDay(grid.number(layout.rows[0] ?? 0, column.index));
    // Further right, a single letter such as X is more likely an asset.
    const numbered = namesRowNumber(column.heading) && column.heading.length > 1;
    const mayCount = placed || (numbered && layout.rows.length >= 10);
    const toDate = dates.length === 0 && mayBeDates ? numericDates(layout, column) : null;
    if (toDate) {
      const read = (row: number): WrittenDate | null =>
        grid.type(row, column.index) === CellType.number
          ? toDate(grid.number(row, column.index))
          : null;
      dates.push({ column, read });
      if (column.heading && !namesDate(column.heading)) {
        reading.note(`${place}: the numbers under ${quote(column.heading)} were read as dates.`);
      }
    } else if ((leads && rowLabels) || (mayCount && countsRows(layout, column, leads))) {
      label ??= column;
      reading.note(`${place}: ${quote(nameOf(column))} labels the rows and is not an asset.`);
    } else continue;
    used.add(column);
  }
  const [first] = filled;
  if (first && cellsOf(first, CellType.number) > 0 && (used.has(first) || rowLabels === false)) {
    reading.decide('rowLabels', used.has(first), LABEL_OPTIONS);
  }
  return { dates, label, used };
}
