// Divides scenarios into those to fit on and those to test on.
import type { Scenarios } from '../problem/problem';
import { rowsOf, stretchOf } from '../problem/rows';

export interface Holdout {
  fitted: Scenarios;
  unseen: Scenarios;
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
