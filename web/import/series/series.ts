import type { Numbers } from '../tables/numbers';
import type { Stamps } from '../tables/times';

/** The rows that several series share. */
export interface Axis {
  file: string;
  /** In milliseconds, in the file's order; `null` for a table without dates. */
  times: Float64Array | null;
  labels: string[] | null;
  /** The sheet's row behind each entry, for messages. */
  rows: readonly number[];
  /** Where the dates have times of day. */
  stamps?: Stamps;
  /** A cell, with its place, that seems to be a date but could not be read. */
  unreadDates?: string;
}

/** One asset's numbers, or the probabilities, as one file gives them. */
export interface Series extends Numbers {
  name: string;
  /** Whether the name is the file's own heading, and so means the same in another file. */
  named: boolean;
  /** Whether the heading shows the numbers to be prices. */
  price: boolean;
  /** Whether the heading, a title or the file's name speaks of log returns. */
  logarithmic: boolean;
  probability: boolean;
  /** Whether its column is hidden in a workbook. */
  hidden: boolean;
  /** What it seems to be, if it is no asset. */
  aside?: string;
  /** Where the values are returns: the unadjusted prices that stood beside them. */
  rawPrices?: Float64Array;
  axis: Axis;
}

/** The positions of the first `most` entries, oldest first where there are dates. */
export function inTimeOrder({ times, rows }: Axis, most = Infinity): number[] {
  const positions = Array.from({ length: Math.min(rows.length, most) }, (_, at) => at);
  if (!times) return positions;
  return positions.filter((at) => !Number.isNaN(times[at])).sort((a, b) => times[a]! - times[b]!);
}
