// Columns of numbers that are no assets, known by how they behave.

import { dateAt, DAY } from '../cells/date-text';
import { distance, typical } from '../median';
import type { Reading } from '../reading';
import { OVERNIGHT } from '../tables/candles';
import { mentionsCode, mentionsCount } from '../tables/headings';
import { stepsAre } from '../tables/numeric-dates';
import { EVERY_COLUMN } from '../tables/quotes';
import { inTimeOrder, type Series } from './series';

const SAMPLE = 500;
/** Fewer rows than this may behave in any way by chance. */
const FEWEST_ROWS = 10;
/** A typical step, in logarithms, that a count makes and a price hardly does. */
const ERRATIC = 0.1;
const MOST_COLUMNS_TO_PAIR = 12;

/** The first rows of a series, oldest first. */
interface Sample {
  series: Series;
  /** NaN for a gap. */
  values: number[];
  numbers: number[];
  /** Those of `numbers`. */
  times: number[] | null;
}

function isDatePart({ numbers, times }: Sample): boolean {
  if (!times) return false;
  const parts = times.map((time) => {
    const [year, month, day] = dateAt(time).parts;
    const dayOfYear = Math.floor((time - Date.UTC(year, 0)) / DAY);
    const weekday = new Date(time).getUTCDay();
    return {
      year,
      month,
      day,
      dayOfYear,
      weekday,
      fromMonday: (weekday + 6) % 7,
      quarter: Math.ceil(month / 3),
      yearMonth: 100 * year + month,
    };
  });
  const [first] = parts;
  if (!first) return false;
  if (numbers.every((value) => value === numbers[0])) return numbers[0] === first.year;
  // Programs count from 0 or from 1, and start the year's weeks on different days.
  const follows = (part: keyof typeof first): boolean =>
    parts.every((it, at) => numbers[at]! - it[part] === numbers[0]! - first[part]);
  const isWeek = parts.every(
    ({ dayOfYear }, at) => numbers[at]! <= 53 && (numbers[at]! - dayOfYear / 7 + 53.5) % 52 < 3.6,
  );
  return (Object.keys(first) as (keyof typeof first)[]).some(follows) || isWeek;
}

function isIdentifier({ series, numbers }: Sample): boolean {
  const [first = 0] = numbers;
  // Cash may stand at 1 or 100 throughout.
  if (numbers.every((value) => value === first) && first > 1000 && first % 100 !== 0) return true;
  // No asset moves one way for this long in whole numbers.
  return (
    mentionsCode(series.name) ||
    (numbers.length >= 3 * FEWEST_ROWS && stepsAre(numbers, (step) => step > 0))
  );
}

function isCount(own: Sample, others: Sample[]): boolean {
  if (mentionsCount(own.series.name)) return true;
  const step = ({ numbers }: Sample): number => distance(numbers, numbers, 1);
  const isPrice = (other: Sample): boolean =>
    other.numbers.every((value) => value > 0) && step(other) > 0 && step(other) < step(own) / 5;
  const isReturn = ({ numbers }: Sample): boolean =>
    numbers.some((value) => value < 0 && value % 1 !== 0);
  // A wild price drifts further with each row, while a count comes back to its usual size.
  const comesBack =
    own.numbers.length >= 3 * FEWEST_ROWS &&
    distance(own.numbers, own.numbers, 6) < 1.5 * step(own);
  if (step(own) <= (comesBack ? ERRATIC : 3 * ERRATIC)) return false;
  return others.some(isPrice) || (Math.max(...own.numbers) > 20 && others.some(isReturn));
}

/** Whether each price is nearer to the other's of the row before than either is to its own. */
function opens({ values }: Sample, { values: closes }: Sample): boolean {
  const overnight = distance(values, closes, 1);
  const daily = Math.min(distance(closes, closes, 1), distance(values, values, 1));
  return (
    daily < ERRATIC && overnight < OVERNIGHT * daily && overnight < distance(values, closes, 0)
  );
}

/** Whether another price wanders between this one and a third, as a close does within its range. */
function bounds(own: Sample, others: Sample[]): boolean {
  const { values } = own;
  const reach = Math.min(ERRATIC, 8 * distance(values, values, 1));
  const near = others.filter((other) => distance(values, other.values, 0) < reach);
  return near.some((inner) =>
    near.some((outer) => {
      const portions = values.map(
        (value, at) => (inner.values[at]! - value) / (outer.values[at]! - value),
      );
      const wander = typical(portions.length - 1, (at) =>
        Math.abs(portions[at + 1]! - portions[at]!),
      );
      return wander > 0.1 && !portions.some((portion) => portion < 0 || portion > 1);
    }),
  );
}

/** Such as 2024.083 on 31 January 2024. */
function isDecimalYear({ numbers, times }: Sample): boolean {
  return (
    times?.every((time, at) => Math.abs(1970 + time / DAY / 365.2425 - numbers[at]!) < 0.1) ?? false
  );
}

function natureOf(own: Sample, all: Sample[], { choices }: Reading): string | undefined {
  const { series, numbers, times } = own;
  if (numbers.length < FEWEST_ROWS || series.price || series.rawPrices) return undefined;
  const others = all.filter((other) => other !== own);
  if (isDecimalYear(own)) return 'a part of the date';
  if (numbers.every((value) => Number.isInteger(value) && value >= 0)) {
    if (isDatePart(own)) return 'a part of the date';
    // Losses may be any numbers at all.
    if (choices.kind === 'losses') return undefined;
    if (isIdentifier(own)) return 'an identifier';
    if (isCount(own, others)) return 'a count';
  }
  if (!times || all.length > MOST_COLUMNS_TO_PAIR || numbers.length < 2 * FEWEST_ROWS)
    return undefined;
  const isPositive = (sample: Sample): boolean => sample.numbers.every((value) => value > 0);
  if ((choices.kind ?? 'prices') !== 'prices' || !isPositive(own)) return undefined;
  const prices = others.filter((other) => other.series.axis === series.axis && isPositive(other));
  if (bounds(own, prices)) return "a day's high or low";
  const closes = prices.filter(
    (other) => !bounds(other, [own, ...prices.filter((it) => it !== other)]),
  );
  return closes.some((other) => opens(own, other)) ? 'an opening or previous price' : undefined;
}

/** Marks the series of one table that are no assets, unless none would be left. */
export function setAside(table: Series[], reading: Reading): Series[] {
  const { kind, priceColumn } = reading.choices;
  if (reading.rules === 1 || kind === 'values' || priceColumn === EVERY_COLUMN || table.length < 2)
    return table;
  const orders = new Map(
    [...new Set(table.map(({ axis }) => axis))].map((axis) => [axis, inTimeOrder(axis, SAMPLE)]),
  );
  const samples = table
    .filter(({ probability }) => !probability)
    .map((series): Sample => {
      const { values, axis } = series;
      const order = orders.get(axis) ?? [];
      const filled = order.filter((at) => !Number.isNaN(values[at]));
      return {
        series,
        values: order.map((at) => values[at]!),
        numbers: filled.map((at) => values[at]!),
        times: axis.times && filled.map((at) => axis.times![at]!),
      };
    });
  const natures = new Map(samples.map((own) => [own.series, natureOf(own, samples, reading)]));
  if ([...natures.values()].every(Boolean)) return table;
  return table.map((series) => ({ ...series, aside: natures.get(series) }));
}
