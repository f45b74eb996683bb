import { InputError } from '../../problem/input-error';
import { arrange, isoDay, midnight, yearsAhead, type WrittenDate } from '../cells/date-text';
import { DATE_ORDERS, type DateOrder, type Rules } from '../choices';
import type { Reading } from '../reading';

const LABELS: Record<DateOrder, string> = {
  dmy: 'Day, month, year',
  mdy: 'Month, day, year',
  ymd: 'Year, month, day',
};

export interface DateColumn {
  /** `null` where a row has none. */
  dates: (WrittenDate | null)[];
  /** The place and the text of one of them, for messages. */
  describe: (at: number) => string;
  /** Whether the days themselves matter, for a join or a range, and not only their sequence. */
  exact: boolean;
}

interface Candidate {
  order: DateOrder;
  days: Float64Array;
}

/** Two-digit years run from 1950 to 2049, unless the series itself runs through 49 and 50. */
function firstShortYear(years: Set<number>): number {
  let first = 50;
  while (first > 0 && years.has(first) && years.has(first - 1)) first--;
  return first;
}

function daysIn(dates: DateColumn['dates'], order: DateOrder, rules: Rules): Float64Array {
  const years = new Set(dates.map((date) => (date ? arrange(date, order)[0] : NaN)));
  years.delete(NaN);
  const pivot = firstShortYear(years);
  const ahead = rules > 1 ? yearsAhead([...years]) : 0;
  return Float64Array.from(dates, (date) => {
    if (!date) return NaN;
    const [year, month, day] = arrange(date, order);
    return midnight(
      ahead || year >= 100 ? year + ahead : year + (year >= pivot ? 1900 : 2000),
      month,
      day,
    );
  });
}

/** The steps from each new day to the next, in the file's order. */
function stepsOf({ days }: Candidate): number[] {
  const distinct = [...new Set(days)].filter(Number.isFinite);
  return distinct.slice(1).map((day, at) => day - (distinct[at] ?? 0));
}

function runsOneWay(candidate: Candidate): boolean {
  const steps = stepsOf(candidate);
  return steps.every((step) => step > 0) || steps.every((step) => step < 0);
}

/** The longest step over the shortest: near 1 for months, about 4 for trading days. */
function unevenness(candidate: Candidate): number {
  const steps = Float64Array.from(stepsOf(candidate), Math.abs).sort();
  return (steps.at(-1) ?? 1) / (steps[0] ?? 1);
}

/** Among orders that all give real days, the one that the sequence bears out. */
function likeliest(valid: Candidate[], column: DateColumn): Candidate | undefined {
  const sorted = valid.filter(runsOneWay);
  const pool = sorted.length > 0 ? sorted : valid;
  const customary = column.dates.every((date) => !date || date.dayFirst || date.orders.length < 2);
  const dayFirst = pool.find(({ order }) => order === 'dmy');
  if (pool.length === 1) return pool[0];
  if (customary && dayFirst) return dayFirst;
  const [best, second] = sorted
    .map((candidate) => ({ candidate, unevenness: unevenness(candidate) }))
    .sort((a, b) => a.unevenness - b.unevenness);
  if (!best || !second) return undefined;
  const directions = new Set(sorted.map((candidate) => Math.sign(stepsOf(candidate)[0] ?? 0)));
  const harmless = !column.exact && directions.size === 1;
  return harmless || second.unevenness > 10 * best.unevenness ? best.candidate : undefined;
}

/** Each row's midnight, or NaN where it has no date. Settles the order of day, month and year. */
export function resolveDays(column: DateColumn, reading: Reading): Float64Array {
  const { dates, describe } = column;
  const openAt = dates.findIndex((date) => date !== null && date.orders.length > 1);
  const possible = DATE_ORDERS.filter((order) =>
    (dates[openAt]?.orders ?? ['ymd']).includes(order),
  );
  const chosen = possible.find((order) => order === reading.choices.dateOrder);
  const faultOf = ({ days }: Candidate): number =>
    days.findIndex((day, at) => Number.isNaN(day) && dates[at] !== null);
  const all = possible.map((order) => ({ order, days: daysIn(dates, order, reading.rules) }));
  const valid = all.filter((candidate) => faultOf(candidate) < 0);
  const options = valid.map(({ order, days }) => ({
    value: order,
    label: `${LABELS[order]} (${isoDay(days[Math.max(openAt, 0)] || 0)})`,
  }));

  const allowed = valid.filter(({ order }) => !chosen || order === chosen);
  if (allowed.length === 0) {
    const failures = ({ days }: Candidate): number => days.filter(Number.isNaN).length;
    const tried = all.filter(({ order }) => !chosen || order === chosen);
    const [closest] = tried.sort((a, b) => failures(a) - failures(b));
    const inOrder = openAt >= 0 && closest ? ` as ${LABELS[closest.order].toLowerCase()}` : '';
    const fault = `${describe(closest ? faultOf(closest) : 0)} is not a day of the calendar${inOrder}.`;
    if (valid.length > 0)
      throw reading.question(`${fault} Choose the order.`, 'dateOrder', options);
    throw new InputError(`${fault} Correct it, and write all dates in one order.`);
  }
  const taken = allowed.length === 1 ? allowed[0] : likeliest(allowed, column);
  if (!taken) {
    const message = `${describe(openAt)} and the other dates fit more than one order of day and month.`;
    throw reading.question(`${message} Choose the order.`, 'dateOrder', options);
  }
  if (valid.length > 1) {
    reading.decide('dateOrder', taken.order, options);
    if (!chosen) reading.note(`Dates were read as ${LABELS[taken.order].toLowerCase()}.`);
  }
  return taken.days;
}
