// Dates that are written as numbers.

import { DATE_ORDERS } from '../choices';
import {
  arrange,
  dateAt,
  isBuddhistYear,
  knownDay,
  midnight,
  serialTime,
  type WrittenDate,
} from '../cells/date-text';
import { CellType } from '../cells/grid';
import type { Column, Layout } from './columns';
import { namesDate } from './headings';
import { evenSample } from './runs';

export function numbersIn({ grid, rows }: Layout, { index }: Column): number[] {
  return rows.map((row) => grid.number(row, index)).filter(Number.isFinite);
}

export function stepsAre(values: number[], fits: (step: number) => boolean): boolean {
  return [1, -1].some((sign) =>
    values.every((value, at) => at === 0 || fits(sign * (value - (values[at - 1] ?? 0)))),
  );
}

export const isCompactDay = (value: number): boolean =>
  Number.isInteger(value) && value >= 1700_0000 && value < 2200_0000;

/** In milliseconds, from seconds or from their thousandths, millionths or billionths; else NaN. */
function unixTime(value: number): number {
  const perSecond = [1, 1e3, 1e6, 1e9].find((unit) => value >= 1e8 * unit && value < 5e9 * unit);
  return (value / (perSecond ?? NaN)) * 1e3;
}

/** The ways to cut a number of so many digits into a date. */
function cuts(digits: number): ((value: number) => WrittenDate)[] {
  const parts = (n: number, last: number) =>
    [Math.floor(n / last / 100), Math.floor(n / last) % 100, n % last] as const;
  const yearFirst = (n: number): WrittenDate => knownDay(...parts(n, 100));
  const open =
    (last: number, orders: WrittenDate['orders']) =>
    (n: number): WrittenDate => ({ ...yearFirst(0), parts: parts(n, last), orders });
  const timed =
    (unit: number) =>
    (n: number): WrittenDate => {
      const [hours, minutes, seconds] = parts(((n % unit) * 1e6) / unit, 100);
      return {
        ...yearFirst(Math.floor(n / unit)),
        clock: ((hours * 60 + minutes) * 60 + seconds) * 1e3,
      };
    };
  if (digits === 6) return [open(100, DATE_ORDERS)];
  if (digits === 7 || digits === 8) return [yearFirst, open(1e4, ['dmy', 'mdy'])];
  return digits === 12 || digits === 14 ? [timed(10 ** (digits - 8))] : [];
}

/** 240131, 31012024, 202401311600, and Minguo's 1130131. Without a heading they must be in order. */
function packedDates(
  layout: Layout,
  column: Column,
  values: number[],
  declared: boolean,
): ((value: number) => WrittenDate) | null {
  const { grid, rows, columns } = layout;
  if (!values.every((value) => Number.isInteger(value) && value > 0)) return null;
  const sample = evenSample([...new Set(values)], 500);
  if (!declared && (sample.length < 10 || columns.some(({ heading }) => namesDate(heading))))
    return null;
  // 202401 is a month, and not a day of 2020.
  const isMonth = (n: number): boolean => n >= 1700_00 && n % 100 >= 1 && n % 100 <= 12;
  if (sample.filter(isMonth).length >= 0.9 * sample.length && Math.min(...sample) < 2100_00)
    return null;
  const numbered = evenSample(rows, 500).filter(
    (row) => grid.type(row, column.index) === CellType.number,
  );
  const digits = Math.max(...numbered.map((row) => grid.text(row, column.index).length));
  const isYear = (year: number): boolean =>
    digits === 6 ||
    (digits === 7 && year >= 80 && year < 150) ||
    (year >= 1900 && year < 2100) ||
    isBuddhistYear(year);
  const fits = (read: (value: number) => WrittenDate): boolean =>
    read(0).orders.some((order) => {
      const days = sample
        .map((value) => arrange(read(value), order))
        // Any leap year will do to tell whether there is such a day.
        .filter(([year, month, day]) => isYear(year) && Number.isFinite(midnight(2000, month, day)))
        .map(
          ([year, month, day]) =>
            (digits === 6 ? (year + 50) % 100 : year) * 1e4 + month * 100 + day,
        );
      return declared
        ? days.length >= 0.9 * sample.length
        : days.length === sample.length && stepsAre(days, (step) => step >= (digits > 8 ? 0 : 1));
    });
  return cuts(digits).find(fits) ?? null;
}

/** Dates written as numbers: 20240131, 202401, 2024, Unix time, or a spreadsheet's serial days. */
export function numericDates(
  layout: Layout,
  column: Column,
): ((value: number) => WrittenDate) | null {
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
  const packed = layout.grid.rules > 1 ? packedDates(layout, column, values, declared) : null;
  if (packed) return packed;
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

/** The year, month and day among the first columns, whatever they are called: together they run one way. */
export function dateParts(layout: Layout): Column[] {
  const { grid, rows } = layout;
  const leading = layout.columns.filter(({ type }) => type === CellType.number).slice(0, 3);
  const within = (low: number, high: number): Column[] =>
    leading.filter(({ index }) =>
      rows.every((row) => {
        const value = grid.number(row, index);
        return Number.isInteger(value) && value >= low && value <= high;
      }),
    );
  const [year] = within(1900, 2100);
  if (!year || rows.length < 10) return [];
  const trials = within(1, 12).flatMap((month) => [
    ...within(1, 31).flatMap((day) => (day === month ? [] : [[year, month, day]])),
    [year, month],
  ]);
  const runsOneWay = (parts: Column[]): boolean => {
    const keys = new Set(
      rows.map((row) => parts.reduce((key, { index }) => 100 * key + grid.number(row, index), 0)),
    );
    return keys.size >= 10 && stepsAre([...keys], (step) => step > 0);
  };
  return trials.find(runsOneWay) ?? [];
}
