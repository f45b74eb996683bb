// Whether the scenarios all span the same length of time.

import { DAY, isoDay } from '../cells/date-text';
import type { Kind } from '../choices';
import { median, typical } from '../median';
import type { Reading } from '../reading';
import type { Asset } from '../series/assets';
import type { Panel } from '../series/join';
import { count, list, quote } from '../wording';

/** Below a quarter over a month, and above two months over one. */
const COARSER = 2.6;
/** Markets close for up to 13 days at the lunar new year. */
const LONGEST_HOLIDAY = 15 * DAY;
/** So many steps in a row of another length are a change of frequency. */
const STRETCH = 6;

function every(step: number): string {
  const days = Math.round(step / DAY);
  const [amount, unit] = days > 0 ? [days, 'day'] : [Math.ceil(step / 6e4), 'minute'];
  return `every ${amount === 1 ? unit : count(amount, unit)}`;
}

/** The usual time between an asset's own numbers; 0 if it has too few. */
function ownStep(
  times: Float64Array,
  column: Float64Array,
  [first, last]: [number, number],
): number {
  const steps: number[] = [];
  for (
    let row = last, later = NaN;
    row >= 0 && (row >= first || steps.length < STRETCH) && steps.length < 500;
    row--
  ) {
    if (Number.isNaN(column[row])) continue;
    if (!Number.isNaN(later)) steps.push(later - times[row]!);
    later = times[row]!;
  }
  return steps.length < 3 ? 0 : median(steps);
}

function checkFrequencies(assets: Asset[], steps: number[], kind: Kind, reading: Reading): void {
  const finest = Math.min(...steps.filter((step) => step >= 1));
  const coarse = assets.filter((_, at) => steps[at]! > COARSER * finest);
  if (!coarse[0]) return;
  const step = every(steps[assets.indexOf(coarse[0])]!);
  reading.warn(
    'frequency',
    `${list(
      coarse.map(({ name }) => quote(name)),
      3,
    )} ${coarse.length > 1 ? 'have' : 'has'} a number ${step}, and ` +
      `${quote(assets[steps.indexOf(finest)]!.name)} ${every(finest)}. ` +
      (kind === 'prices'
        ? 'Only their common dates count, so the VaR is for the longer period.'
        : 'So each scenario mixes periods of different lengths.') +
      ' Bring all assets at one frequency.',
    coarse[0].name,
  );
}

/** Where a stretch of steps starts that are all much longer, or all much shorter, than usual. */
function changeOfPace(steps: Float64Array, usual: number): number {
  let [longer, shorter] = [0, 0];
  const end = steps.findIndex((step) => {
    longer = step > COARSER * usual && step > 5 * DAY ? longer + 1 : 0;
    shorter = step < usual / COARSER && usual > 5 * DAY ? shorter + 1 : 0;
    return longer === STRETCH || shorter === STRETCH || (shorter === 4 && usual < 8 * DAY);
  });
  return end < 0 ? -1 : end + 1 - Math.max(longer, shorter);
}

export function checkDates(
  assets: Asset[],
  panel: Panel,
  rows: Int32Array,
  kind: Kind,
  reading: Reading,
): void {
  const { times, columns } = panel;
  if (!times || rows.length < 4) return;
  const used: [number, number] = [rows[0]!, rows.at(-1)!];
  checkFrequencies(
    assets,
    assets.map((_, at) => ownStep(times, columns[at]!, used)),
    kind,
    reading,
  );

  const dayOf = (at: number): string => isoDay(times[rows[at]!]!);
  const steps = new Float64Array(rows.length - 1).map(
    (_, at) => times[rows[at + 1]!]! - times[rows[at]!]!,
  );
  // Rows of one date are less than a millisecond apart.
  const usual = typical(steps.length, (at) => (steps[at]! < 1 ? NaN : steps[at]!));
  if (usual === 0) return;
  const change = changeOfPace(steps, usual);
  if (change >= 0) {
    const message =
      `Most rows come ${every(usual)}, but from ${dayOf(change)} they come ${every(median(steps.subarray(change, change + STRETCH)))}, ` +
      'so the scenarios span different periods. Choose dates with one frequency.';
    return reading.warn('frequency', message, null, dayOf(change + 1));
  }
  // In a history of decades, a closure of a few weeks changes no answer.
  const slight = Math.min(2 * LONGEST_HOLIDAY, (times[used[1]]! - times[used[0]]!) / 200);
  const gaps = steps.filter((step) => step > Math.max(LONGEST_HOLIDAY, COARSER * usual, slight));
  if (gaps.length === 0) return;
  const at = steps.indexOf(gaps.reduce((a, b) => Math.max(a, b)));
  const [from, to] = [rows[at]! + 1, rows[at + 1]!];
  const absent = assets.filter((_, j) => columns[j]!.subarray(from, to).every(Number.isNaN));
  const asset = absent.length < assets.length ? (absent[0]?.name ?? null) : null;
  reading.warn(
    'gap',
    `${asset === null ? 'There are' : `${quote(asset)} has`} no ${kind} between ${dayOf(at)} and ${dayOf(at + 1)}` +
      `${gaps.length > 1 ? `, the longest of ${count(gaps.length, 'gap')}` : ''}. ` +
      (kind === 'prices'
        ? 'The whole change over that time counts as one scenario.'
        : 'Whatever happened then is left out.') +
      ' Fill the gap, or choose the dates on one side of it.',
    asset,
    dayOf(at + 1),
  );
}
