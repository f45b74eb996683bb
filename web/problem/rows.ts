// Parts of a table of scenarios.
import type { Scenarios } from './problem';

/** Rows of a table, in the order given. */
export function rowsOf({ names, values, probabilities }: Scenarios, rows: number[]): Scenarios {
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
