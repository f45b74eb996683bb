import type { DateOrder } from '../choices';
import { FILLERS, fold, MONTHS } from './calendar-words';

export const DAY = 86_400_000;

/** A date whose order may be open: only its whole column can settle 01/02/03. */
export interface WrittenDate {
  parts: readonly [number, number, number];
  /** The orders in which `parts` may stand. */
  orders: readonly DateOrder[];
  /** Whether this spelling is day first by custom, as 01.02.2024 and 01-Feb-24 are. */
  dayFirst: boolean;
  /** In milliseconds: the time of day, and how far its zone is ahead of UTC. */
  clock: number;
  offset: number;
}

type Day = Pick<WrittenDate, 'parts' | 'orders' | 'dayFirst'>;

const TIME = String.raw`(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)?`;
const ZONE = String.raw` ?(?:[a-z]{1,4})? ?(?:([+-])(\d\d):?(\d\d)?)?`;
const TIME_ALONE = new RegExp(`^${TIME}$`, 'i');
const TIME_AT_END = new RegExp(`(?:t|,? )${TIME}${ZONE}$`);
const TIME_BEFORE_YEAR = /( \d\d:\d\d:\d\d)(?: [a-z]{3,4})?( \d{4})$/;
/** The spelling of most large files, which earns it a short cut. */
const PLAIN_ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d))?)?$/;
const ROW_LABEL = /^[a-z]{1,2}\d+$/i;
const YEAR_FIRST: readonly DateOrder[] = ['ymd'];

export function knownDay(year: number, month: number, day: number): WrittenDate {
  return { parts: [year, month, day], orders: YEAR_FIRST, dayFirst: false, clock: 0, offset: 0 };
}

function clockOf([, hours, minutes, seconds = '0', half]: RegExpExecArray): number {
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return Math.round(((hour * 60 + Number(minutes)) * 60 + Number(seconds.replace(',', '.'))) * 1e3);
}

/** A time of day on its own, in milliseconds. */
export function readClock(text: string): number | null {
  const match = TIME_ALONE.exec(text);
  return match && clockOf(match);
}

/** 2024Q1, Q1 2024, 2024M01 and 2024-W05, each as its first day. */
function readPeriod(text: string): Day | null {
  const period = /^(?<year>\d{4})[ :-]?(?<unit>[qmw])(?<index>\d\d?)$/.exec(text);
  const groups = (period ?? /^(?<unit>[qt])(?<index>\d)[ /-]?(?<year>\d{4})$/.exec(text))?.groups;
  if (!groups) return null;
  const [year, index] = [Number(groups.year), Number(groups.index)];
  if (groups.unit !== 'w') return knownDay(year, groups.unit === 'm' ? index : 3 * index - 2, 1);
  // 4 January always lies in the first ISO week.
  const sinceMonday = (new Date(Date.UTC(year, 0, 4)).getUTCDay() + 6) % 7;
  const monday = new Date(Date.UTC(year, 0, 4 - sinceMonday + 7 * (index - 1)));
  return knownDay(monday.getUTCFullYear(), monday.getUTCMonth() + 1, monday.getUTCDate());
}

function withMonthName(month: number, numbers: string[], monthFirst: boolean): Day | null {
  const [a = '', b] = numbers;
  if (numbers.length > 2 || a === '') return null;
  if (b === undefined) return a.length > 1 ? knownDay(Number(a), month, 1) : null;
  if (a.length === 4) return knownDay(Number(a), month, Number(b));
  if (b.length === 4 || monthFirst) return knownDay(Number(b), month, Number(a));
  return { parts: [Number(a), month, Number(b)], orders: ['dmy', 'ymd'], dayFirst: true };
}

function inDigits(numbers: string[], dayFirst: boolean): Day | null {
  const [a = 0, b = 0, c = 0] = numbers.map(Number);
  const shape = numbers.map((digits) => (digits.length === 4 ? 'Y' : 'n')).join('');
  if (shape === 'Ynn') return knownDay(a, b, c);
  if (shape === 'Yn') return b <= 12 ? knownDay(a, b, 1) : null;
  if (shape === 'nY') return a <= 12 ? knownDay(b, a, 1) : null;
  if (shape === 'nnY') return { parts: [a, b, c], orders: ['dmy', 'mdy'], dayFirst };
  if (shape === 'nnn') return { parts: [a, b, c], orders: ['dmy', 'mdy', 'ymd'], dayFirst };
  return null;
}

function readDay(text: string, timed: boolean): Day | null {
  const compact = timed ? /^(\d{4})(\d\d)(\d\d)$/.exec(text) : null;
  if (compact) return inDigits(compact.slice(1), false);
  const bare = text.replace(/[年月日]/g, '/');
  if (/[^\p{L}\d ,./'’()-]/u.test(bare)) return null;
  const tokens: string[] = bare.match(/\d+|\p{L}+/gu) ?? [];
  const numbers = tokens.filter((token) => /^\d/.test(token));
  if (numbers.some((digits) => digits.length === 3 || digits.length > 4)) return null;
  // The last one, since "mar" is also Tuesday. Before a full date in digits it can only be that.
  const monthAt = numbers.length < 3 ? tokens.findLastIndex((token) => MONTHS.has(token)) : -1;
  if (tokens.some((token, at) => at !== monthAt && !/^\d/.test(token) && !FILLERS.has(token))) {
    return null;
  }
  const month = MONTHS.get(tokens[monthAt] ?? '');
  if (month) return withMonthName(month, numbers, monthAt < tokens.indexOf(numbers[0] ?? ''));
  // One kind of separator, so that a run of numbers such as "1.5,2" is no date.
  const separators = /^\D*\d+([./-]) ?\d+(?:\1 ?\d+)?\D*$/.exec(bare);
  return separators && inDigits(numbers, separators[1] === '.');
}

/** `null` unless the text has the shape of a date. Whether that day exists is found later. */
export function readDate(text: string): WrittenDate | null {
  const iso = PLAIN_ISO.exec(text);
  if (iso) {
    const date = knownDay(Number(iso[1]), Number(iso[2]), Number(iso[3]));
    date.clock =
      ((Number(iso[4] ?? 0) * 60 + Number(iso[5] ?? 0)) * 60 + Number(iso[6] ?? 0)) * 1e3;
    return date;
  }
  if (text.length > 60 || !/\d/.test(text) || ROW_LABEL.test(text)) return null;
  const folded = (/^[ -~]*$/.test(text) ? text.toLowerCase() : fold(text))
    .replace(/\s+/g, ' ')
    .replace(/[\u2212\u2010-\u2014]/g, '-')
    .replace(TIME_BEFORE_YEAR, '$2$1');
  const time = TIME_AT_END.exec(folded);
  const dayText = time ? folded.slice(0, time.index) : folded;
  const day = readPeriod(dayText) ?? readDay(dayText, time !== null);
  if (!day) return null;
  const minutesAhead = Number(time?.[6] ?? 0) * 60 + Number(time?.[7] ?? 0);
  return {
    parts: day.parts,
    orders: day.orders,
    dayFirst: day.dayFirst,
    clock: time ? clockOf(time) : 0,
    offset: minutesAhead * (time?.[5] === '-' ? -60_000 : 60_000),
  };
}

/** Year (perhaps of two digits), month and day. A date that allows one order ignores `order`. */
export function arrange(date: WrittenDate, order: DateOrder): readonly [number, number, number] {
  const [a, b, c] = date.parts;
  if (date.orders.length === 1) return date.parts;
  if (!date.orders.includes(order)) return [NaN, NaN, NaN];
  return order === 'ymd' ? date.parts : order === 'dmy' ? [c, b, a] : [c, a, b];
}

/** Midnight UTC in milliseconds, or NaN where there is no such day. */
export function midnight(year: number, month: number, day: number): number {
  if (!(year >= 1000 && year <= 9999 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const time = Date.UTC(year, month - 1, day);
  return time < Date.UTC(year, month, 1) ? time : NaN;
}

export function isoDay(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

/** The day, and the time of day unless it is midnight. */
export function isoMoment(time: number): string {
  const text = new Date(time).toISOString();
  return Math.floor(time) % DAY === 0 ? text.slice(0, 10) : text.slice(0, 19);
}
