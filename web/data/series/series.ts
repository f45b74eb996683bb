import type { Numbers } from '../tables/numbers';

/** The rows that several series share. */
export interface Axis {
  file: string;
  /** In milliseconds, in the file's order; `null` for a table without dates. */
  times: Float64Array | null;
  labels: string[] | null;
  /** The sheet's row behind each entry, for messages. */
  rows: readonly number[];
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
  axis: Axis;
}
