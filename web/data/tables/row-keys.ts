// Which columns say when or which a row is, rather than how much.

import { fold, MONTHS } from '../cells/calendar-words';
import { dateAt, knownDay, midnight, readDate, serialTime } from '../cells/date-text';
import type { WrittenDate } from '../cells/date-text';
import { CellType } from '../cells/grid';
import type { Reading } from '../reading';
import { quote } from '../wording';
import { cellPlace, cellsOf, nameOf, type Column, type Layout } from './columns';
import { namesDate, namesDay, namesMonth, namesRowNumber, namesYear } from './headings';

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

function numbersIn({ grid, rows }: Layout, { index }: Column): number[] {
  return rows.map((row) => grid.number(row, index)).filter(Number.isFinite);
}

function stepsAre(values: number[], fits: (step: number) => boolean): boolean {
  return [1, -1].some((sign) =>
    values.every((value, at) => at === 0 || fits(sign * (value - (values[at - 1] ?? 0)))),
  );
}

const isCompactDay = (value: number): boolean =>
  Number.isInteger(value) && value >= 1700_0000 && value < 2200_0000;

/** In milliseconds, from seconds or from their thousandths, millionths or billionths; else NaN. */
function unixTime(value: number): number {
  const perSecond = [1, 1e3, 1e6, 1e9].find((unit) => value >= 1e8 * unit && value < 5e9 * unit);
  return (value / (perSecond ?? NaN)) * 1e3;
}

/** Dates written as numbers: 20240131, 202401, 2024, Unix time, or a spreadsheet's serial days. */
function numericDates(layout: Layout, column: Column): ((value: number) => WrittenDate) | null {
  const values = numbersIn(layout, column);
  const declared = namesDate(column.heading) || (layout.headed && column.heading === '');
  const ordered = values.length >= 3 && stepsAre(values, (step) => step > 0);
  // No asset moves one way for this long in whole numbers.
  const steady = ordered && values.length >= 10 && values.every(Number.isInteger);
  const within = (low: number, high: number): boolean =>
    values.every((value) => value >= low && value < high);
  const mostlyReal = (read: (value: number) => WrittenDate): boolean => {
    const real = values.filter((value) => Number.isFinite(midnight(...read(value).parts)));
    return real.length >= values.length * (declared ? 0.9 : 1);
  };
  const day = (n: number): WrittenDate =>
    knownDay(Math.floor(n / 1e4), Math.floor(n / 100) % 100, n % 100);
  const manyDays = values.length >= 5 && new Set(values.slice(0, 1e5)).size > 1;
  if ((declared || ordered || manyDays) && values.every(isCompactDay) && mostlyReal(day))
    return day;
  if (!declared && !ordered) return null;
  const month = (n: number): WrittenDate => day(n * 100 + 1);
  // As numbers, 2021.10 and 10.2020 have lost their last zero.
  const hasDecimals = (places: number): boolean =>
    values.every((value) => Number(value.toFixed(places)) === value);
  const yearMonth = (n: number): WrittenDate => month(Math.round(n * 100));
  const monthYear = (n: number): WrittenDate =>
    knownDay(Math.round((n % 1) * 1e4), Math.floor(n), 1);
  if (declared && within(1700, 2200) && hasDecimals(2) && mostlyReal(yearMonth)) return yearMonth;
  const yearAfterMark = values.every((value) => value % 1 > 0.189 && value % 1 < 0.21);
  if (declared && yearAfterMark && hasDecimals(4) && mostlyReal(monthYear)) return monthYear;
  if (values.every(Number.isInteger)) {
    if (within(1700_00, 2200_00) && mostlyReal(month)) return month;
    const yearly = namesDate(column.heading) || stepsAre(values, (step) => step === 1);
    if (within(1700, 2200) && yearly) return (year) => knownDay(year, 1, 1);
    if ((declared || steady || !layout.headed) && values.every((value) => unixTime(value) > 0)) {
      return (value) => dateAt(unixTime(value));
    }
  }
  const serials = namesDate(column.heading)
    ? within(10_000, 80_000)
    : steady && within(25_000, 55_000) && stepsAre(values, (step) => step > 0 && step <= 35);
  if (!serials) return null;
  return (serial) => dateAt(serialTime(serial));
}

function countsRows(layout: Layout, column: Column, leads: boolean): boolean {
  const { heading } = column;
  if ((layout.headed && heading === '') || heading === '#') return true;
  const values = numbersIn(layout, column);
  const whole = values.every(Number.isInteger);
  // DIA and ROK are tickers as well as words for day and year, so the numbers must agree.
  if (namesDate(heading)) return whole || (leads && stepsAre(values, (step) => step > 0));
  if (!whole) return false;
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
    const date = known.get(text) ?? readDate(text);
    if (known.size < REMEMBERED_DATES) known.set(text, date);
    return date;
  };
  return { column, read };
}

function splitDate(layout: Layout, used: Set<Column>): DateSource | null {
  const { grid, columns } = layout;
  const monthIn = (row: number, { index }: Column): number =>
    MONTHS.get(fold(grid.text(row, index)).replace('.', '')) ?? NaN;
  const [year, month, day] = [namesYear, namesMonth, namesDay].map((names) =>
    columns.find(
      (column) =>
        names(column.heading) &&
        (column.type === CellType.number
          ? numbersIn(layout, column).every(Number.isInteger)
          : names === namesMonth && monthIn(layout.rows[0] ?? 0, column) > 0),
    ),
  );
  if (!year || !month) return null;
  for (const column of [year, month, day]) if (column) used.add(column);
  const part = (row: number, column?: Column): number =>
    column ? grid.number(row, column.index) || monthIn(row, column) : 1;
  return {
    column: year,
    read: (row) => knownDay(part(row, year), part(row, month), part(row, day)),
  };
}

/** Prices under dates that cannot be read might be newest first, and nothing would show it. */
function refuseUnreadDates(layout: Layout, label: Column, reading: Reading): void {
  const { kind = 'prices', rowLabels } = reading.choices;
  const [row = 0] = layout.rows;
  const text = layout.grid.text(row, label.index);
  const dateLike = namesDate(label.heading) || /(?<!\d)(?:19|20)\d\d(?!\d)/.test(text);
  if (rowLabels || kind !== 'prices' || !dateLike || !/\d\D+\d/.test(text)) return;
  throw reading.question(
    `${cellPlace(layout, row, label)}: ${quote(text)} is not a date in a known spelling. ` +
      'Write dates as 2024-01-31, or keep the rows in their order.',
    'rowLabels',
    [{ value: true, label: 'Take them as labels: the oldest row is first' }],
  );
}

export function findRowKeys(layout: Layout, reading: Reading): RowKeys {
  const { grid, place } = layout;
  const { kind, rowLabels } = reading.choices;
  const filled = layout.columns.filter(({ type }) => type !== CellType.empty);
  const used = new Set(
    filled.filter(({ type }) => type === CellType.date || type === CellType.clock),
  );
  const dates: DateSource[] = filled
    .filter(({ type }, at) => type === CellType.date && filled[at - 1]?.type !== CellType.date)
    .map((column) => writtenDates(layout, column));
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
    const mayBeDates = placed || isCompactDay(grid.number(layout.rows[0] ?? 0, column.index));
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
  if (label?.type === CellType.text && dates.length === 0)
    refuseUnreadDates(layout, label, reading);
  const [first] = filled;
  if (first && cellsOf(first, CellType.number) > 0 && (used.has(first) || rowLabels === false)) {
    reading.decide('rowLabels', used.has(first), LABEL_OPTIONS);
  }
  return { dates, label, used };
}
