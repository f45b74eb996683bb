// Whether each asset's numbers move as prices or returns do, whatever layout they came in.

import { isoDay } from '../cells/date-text';
import type { Imported } from '../imported';
import { typical } from '../median';
import type { Reading } from '../reading';
import type { Asset } from '../series/assets';
import type { Panel } from '../series/join';
import { mentionsCumulative } from '../tables/headings';
import type { Warning } from '../warning';
import { count, list, quote } from '../wording';

export const UNDO_CUMULATIVE = 'Add 1 to each (100 to percentages), and read them as prices.';

/** A jump is over this many typical moves: six standard deviations of a normal one. */
const JUMP = 9;
const MOST_JUMPS = 3;
/** Fewer rows than this may move in any way by chance. */
const FEWEST_ROWS = 10;
/** Between columns in one unit that both gain and lose, typical sizes differ by less than this. */
const UNIT_RATIO = 15;
/** As written, a typical return is below this as a fraction, and above it in percent. */
const UNIT_BORDER = 0.08;

/** An asset's numbers on the rows that are used. */
interface Track {
  name: string;
  numbers: Float64Array;
  /** Such as "on 2024-01-31". */
  when: (at: number) => string;
  warn: (kind: Warning['kind'], message: string, at?: number) => void;
}

/** `size` is a factor above 1, and `move` the typical one in logarithms, which comes on top of a split. */
function isSuspect(size: number, falls: boolean, move: number): boolean {
  const moves = Math.log(size) / move;
  const isNear = (ratio: number, slack: number): boolean =>
    Math.abs(Math.log(size / ratio)) <= slack;
  if (size > 5 || (size > 1.75 && moves > 3 * JUMP)) return true;
  // Real crashes are often a third, so three for two must be a clearer case.
  if (falls && isNear(1.5, Math.min(0.04, 4 * move))) return moves > 2 * JUMP;
  return moves > JUMP && (size > 2.25 || isNear(2, 0.12));
}

/** `growth(at)` is the factor from the row before. */
function checkJumps({ name, numbers, when, warn }: Track, growth: (at: number) => number): void {
  const moveAt = (at: number): number => Math.abs(Math.log(growth(at)));
  const usual = typical(numbers.length, moveAt);
  let found = 0;
  for (let at = 0; at < numbers.length && found < MOST_JUMPS; at++) {
    const factor = growth(at);
    const size = Math.max(factor, 1 / factor);
    if (!(size > 1.4 && factor > 0)) continue;
    // In a crisis all moves are large.
    const nearby = typical(2 * FEWEST_ROWS + 1, (step) => moveAt(at - FEWEST_ROWS + step));
    if (!isSuspect(size, factor < 1, Math.max(usual, nearby))) continue;
    found++;
    const change =
      factor < 1
        ? `falls by ${Number((100 - 100 * factor).toPrecision(3))}%`
        : `rises ${Number(factor.toPrecision(3))}-fold`;
    warn(
      'split',
      `${quote(name)} ${change} ${when(at)}, as at a split or a change of unit. Unless that move is real, bring adjusted prices.`,
      at,
    );
  }
}

/** Rounded or thinly traded prices often stand still, so a run must be long for its own series. */
function checkFrozen({ name, numbers, when, warn }: Track, isStill: (at: number) => boolean): void {
  const { length } = numbers;
  let [still, run, longest, end] = [0, 0, 0, 0];
  for (let at = 0; at < length; at++) {
    run = isStill(at) ? run + 1 : 0;
    if (run > 0) still++;
    if (run > longest) [longest, end] = [run, at];
  }
  const effect = 'so it seems safer than it may be. Leave it out, unless that is real.';
  if (numbers.every((value) => value === numbers[0]))
    return warn('frozen', `${quote(name)} never changes, ${effect}`);
  const stillRate = (still - longest + 1) / (length - longest + 2);
  const start = end + 1 - longest;
  // A short halt in a long history changes no answer. One at the end may be a delisting.
  const least = end === length - 1 ? FEWEST_ROWS / 2 : Math.max(FEWEST_ROWS, length / 200);
  if (longest >= least && length * stillRate ** longest < 1e-4) {
    warn(
      'frozen',
      `${quote(name)} stands still for ${count(longest, 'row')}, starting ${when(start)}, ${effect}`,
      start,
    );
  } else if (still > 0.7 * length) {
    warn(
      'frozen',
      `${quote(name)} stands still in ${count(still, 'row')} of ${length.toLocaleString('en-US')}, ${effect}`,
    );
  }
}

/** The standard deviation, and the correlation of each number with the one before. */
function memoryOf(numbers: Float64Array): { deviation: number; memory: number } {
  const some = numbers.subarray(0, 5000);
  const mean = some.reduce((sum, value) => sum + value, 0) / some.length;
  let [squares, steps] = [0, 0];
  some.forEach((value, at) => {
    squares += (value - mean) ** 2;
    steps += (value - (some[at - 1] ?? value)) ** 2;
  });
  return { deviation: Math.sqrt(squares / some.length), memory: 1 - steps / squares / 2 };
}

/** Whether the first number is no further from zero than a few of the steps that follow. */
function startsAtZero(numbers: Float64Array, steps: number): boolean {
  const step = typical(FEWEST_ROWS - 1, (at) => Math.abs(numbers[at + 1]! - numbers[at]!));
  return Math.abs(numbers[0]!) <= steps * step;
}

function checkPrices(track: Track): void {
  const { name, numbers, warn } = track;
  const growth = (at: number): number => numbers[at]! / (numbers[at - 1] ?? NaN);
  const isLong = numbers.length >= 2 * FEWEST_ROWS;
  if (isLong && typical(numbers.length, (at) => Math.abs(Math.log(growth(at)))) > 0.3) {
    return warn(
      'units',
      `${quote(name)} swings too widely from row to row for a price. Leave it out, unless it is one.`,
    );
  }
  if (
    isLong &&
    numbers[0]! < 0.1 * Math.max(...numbers.subarray(0, 4 * FEWEST_ROWS)) &&
    startsAtZero(numbers, 2)
  ) {
    return warn(
      'cumulative',
      `${quote(name)} starts near zero, as cumulative returns do. If it holds those: ${UNDO_CUMULATIVE}`,
    );
  }
  checkJumps(track, growth);
  if (numbers.length >= FEWEST_ROWS) checkFrozen(track, (at) => numbers[at] === numbers[at - 1]);
}

interface Profile extends ReturnType<typeof memoryOf> {
  track: Omit<Track, 'numbers'>;
  size: number;
  /** Whether it both gains and loses, as a riskless rate does not. */
  swings: boolean;
  fromZero: boolean;
}

/** Returns forget the row before. A riskless rate does not, but it is small beside them. */
function checkCumulative(profiles: Profile[]): void {
  const proper = profiles.filter(({ memory }) => memory < 0.5);
  const reach = typical(proper.length, (at) => proper[at]!.deviation);
  const suspects = profiles.filter(
    ({ track, memory, deviation, swings, fromZero }) =>
      (memory > 0.5 && mentionsCumulative(track.name)) ||
      (memory > 0.75 && (proper.length > 0 ? deviation > 1.5 * reach : fromZero || swings)),
  );
  const names = list(
    suspects.map(({ track }) => quote(track.name)),
    3,
  );
  suspects[0]?.track.warn(
    'cumulative',
    `The numbers of ${names} follow on from row to row, as cumulative returns do and returns by period do not. If they are cumulative: ${UNDO_CUMULATIVE}`,
  );
}

/** Sorted by size, percentages and fractions fall into two groups far apart. */
function checkUnits(profiles: Profile[], { choices }: Reading): void {
  const border = choices.percent ? UNIT_BORDER / 100 : UNIT_BORDER;
  const sorted = profiles
    .filter(({ swings, size, memory }) => swings && size > 0 && memory < 0.75)
    .sort((a, b) => a.size - b.size);
  const cut = sorted.findIndex(({ size }, at) => {
    const below = sorted[at - 1]?.size ?? NaN;
    return size > UNIT_RATIO * below && size > border && below < border;
  });
  if (cut < 0) return;
  const [small, large] = [sorted.slice(0, cut), sorted.slice(cut)];
  const [odd, usual] = large.length <= small.length ? [large, small] : [small, large];
  const { size: usualSize } = usual[usual.length >> 1]!;
  for (const { track, size } of odd) {
    const times = Number(Math.max(size / usualSize, usualSize / size).toPrecision(2));
    track.warn(
      'units',
      `The numbers of ${quote(track.name)} are about ${times} times ${odd === large ? 'larger' : 'smaller'} than the others, ` +
        'as when percentages and fractions are mixed. Bring all in one unit.',
    );
  }
}

/** A download that fills in weekends adds scenarios in which nothing happens. */
function checkWeekends(
  { times, columns }: Panel,
  rows: Int32Array,
  assets: number,
  isPrice: boolean,
  reading: Reading,
): void {
  if (!times) return;
  const isWeekend = (row: number): boolean => (Math.floor(times[row]! / 864e5) + 5) % 7 < 2;
  const still = (row: number, at: number): boolean =>
    columns
      .slice(0, assets)
      .every((column) => column[row] === (isPrice ? column[rows[at - 1] ?? -1] : 0));
  const weekends = rows.filter(isWeekend).length;
  if (weekends < FEWEST_ROWS) return;
  const filled = rows.filter((row, at) => isWeekend(row) && still(row, at));
  if (filled.length < 0.9 * weekends) return;
  const message = `Nothing moves on ${count(filled.length, 'weekend row')}. They count as scenarios, which lowers the VaR. Remove them.`;
  reading.warn('frozen', message, null, isoDay(times[filled[0]!]!));
}

export function checkMoves(
  assets: Asset[],
  panel: Panel,
  rows: Int32Array,
  { kind, fraction }: Pick<Imported, 'kind' | 'fraction'>,
  reading: Reading,
): void {
  const { times } = panel;
  const when = (at: number): string => `${times ? 'on' : 'in'} ${panel.describe(rows[at]!)}`;
  const numbers = new Float64Array(rows.length);
  const profiles: Profile[] = [];
  for (const [j, { name }] of assets.entries()) {
    const column = panel.columns[j]!;
    for (let at = 0; at < rows.length; at++) numbers[at] = column[rows[at]!]!;
    const warn: Track['warn'] = (kind, message, at) =>
      reading.warn(
        kind,
        message,
        name,
        times && at !== undefined ? isoDay(times[rows[at]!]!) : null,
      );
    const track = { name, numbers, when, warn };
    if (kind === 'prices') checkPrices(track);
    if (kind === 'prices' || rows.length < FEWEST_ROWS) continue;

    const portion = (sign: number): number =>
      numbers.reduce((sum, value) => sum + Number(sign * value > 0), 0) / rows.length;
    const profile = {
      track,
      ...memoryOf(numbers),
      size: typical(rows.length, (at) => Math.abs(numbers[at]!) || NaN),
      swings: Math.min(portion(1), portion(-1)) > 0.15,
      fromZero: startsAtZero(numbers, 5),
    };
    profiles.push(profile);
    // Drawn scenarios may be as wild or as still as their maker likes, and come in any order.
    if (!times && kind === 'losses') continue;
    if (profile.memory > 0.75 && !profile.swings) continue;
    const sign = kind === 'losses' ? -1 : 1;
    if (times && fraction) checkJumps(track, (at) => 1 + sign * (numbers[at] ?? NaN));
    if (times || numbers.every((value) => value === 0))
      checkFrozen(track, (at) => numbers[at] === 0);
  }
  checkUnits(profiles, reading);
  if (rows.length >= 2 * FEWEST_ROWS && (times || kind === 'returns')) checkCumulative(profiles);
  checkWeekends(panel, rows, assets.length, kind === 'prices', reading);
}
