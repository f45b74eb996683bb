// Open, high, low and close, known by how they behave, whatever they are called.

import type { Column, Layout } from './columns';
import { evenSample } from './runs';

const MOST_COLUMNS = 12;

/** The places of the open and the close among four columns, in either order. */
function bodyOf({ grid, rows }: Layout, four: Column[]): [number, number] | null {
  const bars = evenSample(rows, 300)
    .map((row) => four.map(({ index }) => grid.number(row, index)))
    .filter((bar) => bar.every((value) => value > 0));
  const always = (extreme: (...values: number[]) => number): number =>
    four.findIndex((_, at) => bars.every((bar) => bar[at] === extreme(...bar)));
  const [high, low] = [always(Math.max), always(Math.min)];
  if (bars.length < 10 || high < 0 || low < 0 || high === low) return null;
  const [a = 0, b = 0] = [0, 1, 2, 3].filter((at) => at !== high && at !== low);
  const rises = bars.map((bar) => (bar[a] ?? 0) < (bar[b] ?? 0));
  const turns = rises.filter((rise, at) => at > 0 && rise !== rises[at - 1]).length;
  const narrow = bars.filter((bar) => Math.max(...bar) < 1.15 * Math.min(...bar)).length;
  return turns >= bars.length / 5 && narrow >= 0.8 * bars.length ? [a, b] : null;
}

/**
 * `null` unless four columns side by side are candles. The close is known where they stand in the
 * customary order, and no column of like size follows that might be the adjusted close.
 */
export function findCandles(layout: Layout, columns: Column[]): { close?: Column } | null {
  if (columns.length > MOST_COLUMNS) return null;
  for (let start = 0; start + 4 <= columns.length; start++) {
    const body = bodyOf(layout, columns.slice(start, start + 4));
    if (!body) continue;
    const [close, next] = columns.slice(start + 3);
    const ratio = (row: number): number =>
      next && close
        ? layout.grid.number(row, next.index) / layout.grid.number(row, close.index)
        : 0;
    const adjusted = evenSample(layout.rows, 30).every(
      (row) => ratio(row) > 0.01 && ratio(row) < 1.01,
    );
    return start === 0 && body[0] === 0 && body[1] === 3 && !adjusted ? { close } : {};
  }
  return null;
}
