import { RULES, type DateOrder, type Rules } from '../choices';
import { FILLERS, fold, inFixedWords, MONTHS } from './calendar-words';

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
/** A time after a day, as 16.00.00, 160000 or SAS's :16:00:00. */
const ODD_TIME = /(?<=\d{4}|[/.-]\d\d)[ t:](\d\d)([.:]?)([0-5]\d)\2([0-5]\d)$/;
const ERA = /^(令和|平成|昭和|[rhs](?=\d+\.\d+\.))(\d\d?|元)(?=[年.])/;
/** The year before each Japanese era's first. */
const ERAS: Record<string, number> = {
  令和: 2018,
  r: 2018,
  平成: 1988,
  h: 1988,
  昭和: 1925,
  s: 1925,
};
const TIME_BEFORE_YEAR = /( \d\d:\d\d:\d\d)(?: [a-z]{3,4})?( \d{4})$/;
/** The spelling of most large files, which earns it a short cut. */
const PLAIN_ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?)?$/;
const ROW_LABEL = /^[a-z]{1,2}\d+$/i;
/** Every date has a number of two or four digits, or a Minguo year. */
const MAY_BE_DATE = /(?<![\dA-Z])(?:\d\d|\d{4})(?!\d)|\d[/年]/;
/** As in 110/08/13. Its column turns it into a year of our calendar. */
const MINGUO_YEAR = /^1[0-4]\d(?=([/.-])\d\d?\1\d\d?(?!\d)|\/\d\d$| ?年)/;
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
  const bare = text.normalize().replace(/[年月日년월일]/g, '/');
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

/** An ISO date that exists, with any time of day and no zone, in milliseconds; else NaN. */
export function readPlainMoment(text: string): number {
  const iso = text[4] === '-' ? PLAIN_ISO.exec(text) : null;
  if (!iso) return NaN;
  const seconds = (Number(iso[4] ?? 0) * 60 + Number(iso[5] ?? 0)) * 60 + Number(iso[6] ?? 0);
  return midnight(Number(iso[1]), Number(iso[2]), Number(iso[3])) + seconds * 1e3;
}

/** A spreadsheet's count of days, in milliseconds. Its fractions miss the second by a little. */
export function serialTime(serial: number): number {
  return Date.UTC(1899, 11, 30) + Math.round(serial * 86_400) * 1000;
}

export function dateAt(time: number): WrittenDate {
  const date = new Date(time);
  const day = knownDay(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
  day.clock = time - Math.floor(time / DAY) * DAY;
  return day;
}

/** Turns most words away early, since a large file may hold millions. */
function startsLikeDate(text: string): boolean {
  const word = /^[a-z]{2,}(?![^ -~])(?![a-z])/i.exec(text)?.[0].toLowerCase();
  return word === undefined || MONTHS.has(word) || FILLERS.has(word);
}

function readSpelling(text: string): WrittenDate | null {
  if (text.length > 60 || !/\d/.test(text) || ROW_LABEL.test(text) || !startsLikeDate(text))
    return null;
  const folded = (/^[ -~]*$/.test(text) ? text.toLowerCase() : fold(text))
    .replace(/\s+/g, ' ')
    .replace(/[\u2212\u2010-\u2014]/g, '-')
    .replace(ERA, (_, era: string, year: string) => String(ERAS[era]! + (Number(year) || 1)))
    // R puts an X before a name that starts with a digit.
    .replace(/^x(?=\d{4}\.)/, '')
    .replace(TIME_BEFORE_YEAR, '$2$1')
    .replace(ODD_TIME, (time, hours: string, _, minutes: string, seconds: string, at: number) =>
      at < 8 ? time : ` ${hours}:${minutes}:${seconds}`,
    );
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

/** `null` unless the text has the shape of a date. Whether that day exists is found later. */
export function readDate(text: string, rules: Rules = RULES): WrittenDate | null {
  const date = readSpelling(text);
  if (date || rules === 1 || text.length > 60 || !MAY_BE_DATE.test(text)) return date;
  const respelt = (/\p{L}{2}|\p{L}\p{M}?\./u.test(text) ? inFixedWords(text) : text)
    .trim()
    .replace(MINGUO_YEAR, '0$&');
  return respelt === text ? null : readSpelling(respelt);
}

/** Year (perhaps of two digits), month and day. A date that allows one order ignores `order`. */
export function arrange(date: WrittenDate, order: DateOrder): readonly [number, number, number] {
  const [a, b, c] = date.parts;
  if (date.orders.length === 1) return date.parts;
  if (!date.orders.includes(order)) return [NaN, NaN, NaN];
  return order === 'ymd' ? date.parts : order === 'dmy' ? [c, b, a] : [c, a, b];
}

/** The Buddhist years of 1897 to 2100. */
export const isBuddhistYear = (year: number): boolean => year >= 2440 && year <= 2643;

/** Our calendar's lead over that of these years: the Buddhist, the Minguo, or our own. */
export function yearsAhead(years: number[]): number {
  const isMinguo = years.some((year) => year >= 100) && years.every((year) => year < 150);
  const calendar = isMinguo ? 'roc' : years.every(isBuddhistYear) ? 'buddhist' : null;
  if (!calendar) return 0;
  const format = new Intl.DateTimeFormat('en', { calendar, year: 'numeric', timeZone: 'UTC' });
  return 1970 - Number(format.formatToParts(0).find(({ type }) => type === 'year')?.value);
}

/** Midnight UTC in milliseconds, or NaN where there is no such day. */
export function midnight(year: number, month: number, day: number): number {
  if (!(year >= 1000 && year <= 9999 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const time = Date.UTC(year, month - 1, day);
  return day <= 28 || time < Date.UTC(year, month, 1) ? time : NaN;
}

const twoDigits = (number: number): string => String(Math.floor(number)).padStart(2, '0');

/** A table's labels are a million of these, and `toISOString` takes several times as long. */
export function isoDay(time: number): string {
  const [year, month, day] = dateAt(time).parts;
  return [year, twoDigits(month), twoDigits(day)].join('-');
}

/** The day, and the time of day unless it is midnight. */
export function isoMoment(time: number): string {
  const clock = Math.floor(time) - Math.floor(time / DAY) * DAY;
  if (clock === 0) return isoDay(time);
  const hour = `${isoDay(time)}T${twoDigits(clock / 3.6e6)}`;
  return [hour, twoDigits((clock / 6e4) % 60), twoDigits((clock / 1e3) % 60)].join(':');
}
