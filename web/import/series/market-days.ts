// Daily numbers belong to their market's own day, whatever the hour and zone they are stamped in.

import { DAY, isoDay } from '../cells/date-text';
import { typical } from '../median';
import type { Reading } from '../reading';
import type { Stamps } from '../tables/times';
import { list, quote } from '../wording';
import type { Series } from './series';

const HOUR = DAY / 24;
/** A series is daily if no more of its days than this fraction, or than one, come at a second time. */
const STRAY_FRACTION = 0.02;
const FEWEST_DAYS = 5;

const OPTIONS = [
  { value: true, label: 'Local midnights: they start the next day' },
  { value: false, label: 'Times on the day that they state' },
];

interface Daily {
  series: Series;
  stamps: Stamps;
  /** The positions that have a number. */
  filled: number[];
  /** The usual time of day. The small hours count on from 24:00, as summer time moves midnight. */
  clock: number;
}

function asDaily(series: Series): Daily | null {
  const {
    values,
    axis: { stamps },
  } = series;
  if (!stamps) return null;
  const { days, clocks } = stamps;
  const firstClocks = new Map<number, number>();
  const filled: number[] = [];
  let strays = 0;
  for (let at = 0; at < values.length && strays <= 2 + STRAY_FRACTION * values.length; at++) {
    if (Number.isNaN(values[at]! + days[at]!)) continue;
    filled.push(at);
    if (!firstClocks.has(days[at]!)) firstClocks.set(days[at]!, clocks[at]!);
    else if (firstClocks.get(days[at]!) !== clocks[at]) strays++;
  }
  const allowed =
    firstClocks.size < FEWEST_DAYS ? 0 : Math.max(1, STRAY_FRACTION * firstClocks.size);
  if (strays > allowed) return null;
  const clock = typical(
    filled.length,
    (at) => ((clocks[filled[at]!]! + 21 * HOUR) % DAY) + 3 * HOUR,
  );
  return { series, stamps, filled, clock };
}

/** The days that the stamps start, if they are midnights of a zone to the east. */
function nextDays({ stamps: { days, clocks }, clock }: Daily): Float64Array | null {
  if (clock < 9 * HOUR || clock > 25 * HOUR || clock % (HOUR / 4) !== 0) return null;
  const lead = Math.max(0, DAY - clock) + HOUR;
  return days.map((day, at) => (clocks[at]! + lead >= DAY ? day + DAY : day));
}

/** Markets close at weekends, which shows whether 23:00 on a Sunday is Monday's midnight. */
function chooseDays(daily: Daily, isJoined: boolean, reading: Reading): Float64Array {
  const { series, stamps, filled, clock } = daily;
  const next = nextDays(daily);
  if (!next || filled.every((at) => next[at] === stamps.days[at])) return stamps.days;
  const [stated = 0, moved = 0] = [stamps.days, next].map(
    (days) =>
      filled.filter((at) => new Date(days[at]!).getUTCDay() % 6 === 0).length / filled.length,
  );
  if (stated <= STRAY_FRACTION && moved > stated) return stamps.days;
  const isSuggested = moved <= STRAY_FRACTION && stated > moved;
  // Some markets do trade from Sunday to Thursday, and close in their own afternoon.
  const isPlausible = stamps.utc === true || clock >= 18 * HOUR;
  const { localMidnights = isSuggested && isPlausible ? true : undefined } = reading.choices;
  if (localMidnights === undefined) {
    if (!isJoined || !(isSuggested || isPlausible)) return stamps.days;
    const time = new Date(clock).toISOString().slice(11, 16);
    throw reading.question(
      `${series.axis.file}: ${quote(series.name)} is stamped at ${time}${stamps.utc ? ' UTC' : ''}, which may be ` +
        "midnight in its market's time zone. Joined a day apart, assets seem less alike than they are. " +
        'Say what these times are.',
      'localMidnights',
      OPTIONS,
    );
  }
  reading.decide('localMidnights', localMidnights, OPTIONS);
  if (localMidnights)
    reading.note(
      `${series.axis.file}: times late on the eve of a trading day were read as that day's local midnight.`,
    );
  return localMidnights ? next : stamps.days;
}

/** Of two times on one day, such as a close and a live quote, the later counts. */
function onDays({ series, stamps, filled }: Daily, days: Float64Array, reading: Reading): Series {
  const moment = (at: number): number => stamps.days[at]! + stamps.clocks[at]!;
  const pick = reading.choices.repeatedDates === 'first' ? Math.min : Math.max;
  const kept = new Map<number, number>();
  for (const at of filled) kept.set(days[at]!, pick(moment(at), kept.get(days[at]!) ?? moment(at)));
  const times = new Float64Array(days.length).fill(NaN);
  const twice = new Set<string>();
  for (const at of filled) {
    if (kept.get(days[at]!) === moment(at)) times[at] = days[at]!;
    else twice.add(isoDay(days[at]!));
  }
  const { axis } = series;
  if (twice.size > 0) {
    reading.note(
      `${axis.file} is daily, but has ${list([...twice], 3)} at two times; the ${pick === Math.min ? 'earlier' : 'later'} was kept.`,
    );
  }
  return filled.every((at) => times[at] === axis.times?.[at])
    ? series
    : { ...series, axis: { ...axis, times } };
}

export function onMarketDays(all: Series[], reading: Reading): Series[] {
  const { kind, repeatedDates } = reading.choices;
  if (reading.rules === 1 || kind === 'values' || repeatedDates === 'all') return all;
  const intraday = new Set<string>();
  const dailies = all.map((series) => {
    const daily = intraday.has(series.axis.file) ? null : asDaily(series);
    if (!daily && series.axis.stamps) intraday.add(series.axis.file);
    return daily;
  });
  const clocks = dailies.map((daily) => daily?.clock ?? DAY);
  const isJoined = clocks.some((clock) => clock !== clocks[0]);
  return all.map((series, at) => {
    const daily = dailies[at];
    if (!daily || intraday.has(series.axis.file)) return series;
    return onDays(daily, chooseDays(daily, isJoined, reading), reading);
  });
}
