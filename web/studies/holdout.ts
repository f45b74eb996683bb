// Divides scenarios into those to fit on and those to test on.
import type { Scenarios } from '../problem/problem';

export interface Holdout {
  fitted: Scenarios;
  unseen: Scenarios;
}

/** Rows of a table, in the order given. */
function rowsOf({ names, values, probabilities }: Scenarios, rows: number[]): Scenarios {
  const width = names.length;
  const chosen = new Float64Array(rows.length * width);
  rows.forEach((row, i) => chosen.set(values.subarray(row * width, (row + 1) * width), i * width));
  return {
    names,
    count: rows.length,
    values: chosen,
    ...(probabilities && { probabilities: Float64Array.from(rows, (row) => probabilities[row]!) }),
  };
}

/** `count` rows from the `first`, without copying them. */
export function stretchOf(table: Scenarios, first: number, count: number): Scenarios {
  const { names, values, probabilities } = table;
  return {
    names,
    count,
    values: values.subarray(first * names.length, (first + count) * names.length),
    ...(probabilities && { probabilities: probabilities.subarray(first, first + count) }),
  };
}

/**
 * Fits on a `fraction` of the rows, and keeps at least one on each side. The unseen rows are the last
 * ones, or are spread through the table by the golden ratio, which follows no weekly rhythm.
 */
export function splitRows(table: Scenarios, fraction: number, unseen: 'last' | 'spread'): Holdout {
  const count = Math.min(table.count - 1, Math.max(1, Math.round(fraction * table.count)));
  if (unseen === 'last') {
    return {
      fitted: stretchOf(table, 0, count),
      unseen: stretchOf(table, count, table.count - count),
    };
  }
  const turn = (row: number): number => (row * 0.6180339887498949) % 1;
  const order = Array.from({ length: table.count }, (_, row) => row);
  order.sort((a, b) => turn(a) - turn(b));
  const part = (rows: number[]): Scenarios =>
    rowsOf(
      table,
      rows.sort((a, b) => a - b),
    );
  return { fitted: part(order.slice(0, count)), unseen: part(order.slice(count)) };
}
