import { InputError } from '../../problem/input-error';
import { DAY, isoMoment, readPlainMoment } from '../cells/date-text';
import { LIMITS, tooManyCells } from '../limits';
import { optionsFrom, type Reading } from '../reading';
import { count, quote, rowName } from '../wording';
import type { Asset } from './assets';
import type { Axis } from './series';

/** The chosen columns on common rows: by rising date, where there are dates. */
export interface Panel {
  times: Float64Array | null;
  labels: string[] | null;
  /** One per asset, with NaN for a gap. */
  columns: Float64Array[];
  length: number;
  /** Names a row in a message: by its date, or by its place in the file. */
  describe: (row: number) => string;
}

const REPEAT_OPTIONS = optionsFrom({
  last: 'Keep the last row of each date',
  first: 'Keep the first row of each date',
  all: 'Keep every row',
});

function rises(times: Float64Array): boolean {
  return times.every((time, at) => time > (times[at - 1] ?? -Infinity));
}

/** Sets the rows of one date apart by less than a millisecond each, in the direction of the file. */
function spreadRepeats(times: Float64Array): Float64Array {
  const step = 2 ** -10;
  const newestFirst = (times[0] ?? 0) > (times.at(-1) ?? 0);
  const seen = new Map<number, number>();
  const spread = (newestFirst ? times.toReversed() : times).map((time) => {
    const earlier = seen.get(time) ?? 0;
    seen.set(time, earlier + 1);
    return time + earlier * step;
  });
  return newestFirst ? spread.reverse() : spread;
}

function dayOf(text: string): number {
  const time = readPlainMoment(text);
  if (Number.isNaN(time))
    throw new InputError(`${text} is not a day of the calendar. Correct the range.`);
  return time;
}

function unionOf(all: Float64Array[], reading: Reading): Float64Array {
  const { from, to } = reading.choices;
  const [start, end] = [from ? dayOf(from) : -Infinity, to ? dayOf(to) + DAY : Infinity];
  if (start >= end)
    throw new InputError(`The range ends on ${to}, before ${from}. Swap the dates.`);
  const merged = new Float64Array(all.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const times of all) {
    merged.set(times, filled);
    filled += times.length;
  }
  return merged.sort().filter((time, at) => time >= start && time < end && time !== merged[at - 1]);
}

function positionIn(sorted: Float64Array, time: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? 0) < time) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === time ? low : -1;
}

function joinByDate(assets: Asset[], axes: Map<Axis, Float64Array>, reading: Reading): Panel {
  const rule = reading.choices.repeatedDates;
  const times = unionOf([...axes.values()], reading);
  const describe = (row: number): string => isoMoment(times[row] ?? 0);
  const panel = { times, labels: null, length: times.length, describe };
  if (rule) reading.decide('repeatedDates', rule, REPEAT_OPTIONS);
  const [sole] = axes.values();
  if (axes.size === 1 && sole?.length === times.length && rises(sole)) {
    return { ...panel, columns: assets.flatMap(({ parts }) => parts.map(({ values }) => values)) };
  }
  // Gaps take room too, though they do not count as cells of the result.
  if (times.length * assets.length > 2 * LIMITS.cells) throw tooManyCells('The joined table');

  const positions = new Map<Axis, Int32Array>();
  for (const [axis, own] of axes) {
    positions.set(
      axis,
      Int32Array.from(own, (time) => positionIn(times, time)),
    );
    const known = own.filter(Number.isFinite);
    const oneWay = (sign: number): boolean =>
      known.every((time, at) => sign * (time - (known[at - 1] ?? time)) >= 0);
    if (!oneWay(1)) {
      reading.note(
        `${axis.file}: the rows were ${oneWay(-1) ? 'newest first' : 'out of order'}, and were sorted by date.`,
      );
    }
  }
  const repeated = new Set<number>();
  const columns = assets.map(({ name, parts }) => {
    const column = new Float64Array(times.length).fill(NaN);
    for (const { axis, values } of parts) {
      positions.get(axis)?.forEach((row, at) => {
        const [value = NaN, held = NaN] = [values[at], column[row]];
        if (row < 0 || Number.isNaN(value)) return;
        if (!Number.isNaN(held)) {
          repeated.add(row);
          if (held === value || rule === 'first') return;
          if (!rule) {
            throw reading.question(
              `${axis.file}, ${rowName(axis.rows[at] ?? 0)}: ${describe(row)} comes again, with ` +
                `${String(value)} for ${quote(name)} where it had ${String(held)}. ` +
                'Choose which row counts.',
              'repeatedDates',
              REPEAT_OPTIONS,
            );
          }
        }
        column[row] = value;
      });
    }
    return column;
  });
  const [first] = repeated;
  if (first !== undefined) {
    const dates = `${count(repeated.size, 'date')} came more than once (first ${describe(first)})`;
    reading.note(`${dates}; the ${rule === 'first' ? 'first' : 'last'} row of each was kept.`);
  }
  return { ...panel, columns };
}

export function join(assets: Asset[], reading: Reading): Panel {
  const { from, to, kind, repeatedDates } = reading.choices;
  const parts = assets.flatMap((asset) => asset.parts);
  const axes = new Set(parts.map(({ axis }) => axis));
  const dated = new Map<Axis, Float64Array>();
  for (const axis of axes) {
    const { file, times, labels, rows } = axis;
    const ranged = from !== undefined || to !== undefined;
    if (!times && axes.size > 1) {
      throw new InputError(
        `${file} has no dates, so its rows cannot be lined up with those of the other files. ` +
          'Add a column of dates, or put all the assets in one file.',
      );
    }
    if (!times && ranged) {
      throw new InputError(`${file} has no dates. Remove the date range.`);
    }
    // A model's table is taken as it stands.
    const asItStands = kind === 'values' && axes.size === 1 && !ranged && !times?.includes(NaN);
    if (!times || asItStands) {
      const describe = (row: number): string => `${rowName(rows[row] ?? 0)} of ${file}`;
      const columns = parts.map(({ values }) => values);
      return { times, labels, columns, length: rows.length, describe };
    }
    dated.set(axis, repeatedDates === 'all' ? spreadRepeats(times) : times);
  }
  return joinByDate(assets, dated, reading);
}
