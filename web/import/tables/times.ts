import { InputError } from '../../problem/input-error';
import { dateAt, DAY, isBuddhistYear, readClock } from '../cells/date-text';
import { CellType } from '../cells/grid';
import type { Reading } from '../reading';
import { quote } from '../wording';
import { cellPlace, type Column, type Layout } from './columns';
import { resolveDays } from './date-order';
import type { DateSource } from './row-keys';

/** For each row, in milliseconds: its midnight, its time of day, and its zone's lead over UTC. */
export interface Stamps {
  days: Float64Array;
  clocks: Float64Array;
  offsets?: Float64Array;
  /** Whether the file says that they are in UTC. */
  utc?: boolean;
}

/** The short cut for a column of ISO dates, which the grid has read already. */
function plainStamps({ grid, rows }: Layout, column: Column): Stamps | null {
  const moments = new Float64Array(rows.length).map((_, at) =>
    grid.moment(rows[at]!, column.index),
  );
  if (moments.includes(NaN)) return null;
  if (grid.rules > 1 && isBuddhistYear(dateAt(moments[0] ?? 0).parts[0])) return null;
  const days = moments.map((moment) => Math.floor(moment / DAY) * DAY);
  return { days, clocks: moments.map((moment, at) => moment - days[at]!) };
}

function writtenStamps(
  layout: Layout,
  { column, read }: DateSource,
  values: Column[],
  exact: boolean,
  reading: Reading,
): Stamps {
  const { grid, rows } = layout;
  const describe = (at: number): string => {
    const row = rows[at] ?? 0;
    return `${cellPlace(layout, row, column)}: ${quote(grid.text(row, column.index))}`;
  };
  const dates = rows.map((row, at) => {
    const date = read(row);
    if (!date && values.some(({ index }) => grid.type(row, index) === CellType.number)) {
      throw new InputError(
        `${describe(at)} is not a date. Write it as 2024-01-31, or remove the row.`,
      );
    }
    return date;
  });
  const days = resolveDays({ dates, describe, exact }, reading);
  const first = grid.text(rows[0] ?? 0, column.index);
  return {
    utc: /(?:\dZ|UTC|GMT|\+00:?(?:00)?|^\d{9,10}(?:000)*)$/i.test(first),
    days,
    clocks: days.map((_, at) => dates[at]?.clock ?? 0),
    offsets: days.map((_, at) => dates[at]?.offset ?? 0),
  };
}

function hasSeveralTimesADay({ days, clocks }: Stamps): boolean {
  const clockOfDay = new Map<number, number>();
  return (
    clocks.some(Boolean) &&
    clocks.some((clock, at) => {
      const known = clockOfDay.get(days[at]!) ?? clock;
      if (!Number.isNaN(days[at])) clockOfDay.set(days[at]!, clock);
      return known !== clock;
    })
  );
}

/**
 * Each row's time in milliseconds; NaN for a row with neither a date nor any of `values`. Where
 * there are times of day, `stamps` lets market-days.ts judge each series on its own.
 */
export function readTimes(
  layout: Layout,
  source: DateSource,
  values: Column[],
  exact: boolean,
  reading: Reading,
): { times: Float64Array; stamps?: Stamps } {
  const { grid, rows, columns } = layout;
  const stamps =
    plainStamps(layout, source.column) ?? writtenStamps(layout, source, values, exact, reading);
  const beside = columns[source.column.index + 1];
  if (beside?.type === CellType.clock) {
    stamps.clocks = stamps.days.map((_, at) => readClock(grid.text(rows[at]!, beside.index)) ?? 0);
  }
  const { days, clocks, offsets } = stamps;
  // Daily files meet on the day they state, whatever hour and zone each market closes at.
  if (!clocks.some(Boolean)) return { times: days };
  if (!hasSeveralTimesADay(stamps)) return { times: days, stamps };
  return { times: days.map((day, at) => day + clocks[at]! - (offsets?.[at] ?? 0)), stamps };
}
