// Open, high, low and close, known by how they behave, whatever they are called.

import { distance } from '../median';
import type { Column, Layout } from './columns';
import { evenSample } from './runs';

const MOST_COLUMNS = 12;
/** Prices move less overnight than over a day and a night, by at least this factor. */
export const OVERNIGHT = 0.7;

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

/** Some rows of one asset, oldest first as far as is known. */
export type History = () => { rows: number[]; dated: boolean };

/**
 * A day opens near the close before it. Where that does not tell the two apart, or the rows may run
 * backwards, the close must be `customary`.
 */
function closeOf(
  { grid }: Layout,
  body: Column[],
  customary: Column | undefined,
  history: History,
): Column | undefined {
  const { rows, dated } = history();
  const [a = [], b = []] = body.map(({ index }) => rows.map((row) => grid.number(row, index)));
  const [ifFirstOpens, ifSecondOpens] = [distance(a, b, 1), distance(b, a, 1)];
  const likelier = body[ifFirstOpens <= ifSecondOpens ? 1 : 0];
  const clear =
    Math.min(ifFirstOpens, ifSecondOpens) < OVERNIGHT * Math.max(ifFirstOpens, ifSecondOpens);
  return (dated && clear) || likelier === customary ? likelier : undefined;
}

/**
 * `null` unless four columns side by side are candles. The close is not known where another column
 * is of like size, and might be the adjusted close.
 */
export function findCandles(
  layout: Layout,
  columns: Column[],
  history: History,
): { close?: Column } | null {
  const { grid, rows } = layout;
  if (columns.length > MOST_COLUMNS) return null;
  for (let start = 0; start + 4 <= columns.length; start++) {
    const body = bodyOf(layout, columns.slice(start, start + 4));
    if (!body) continue;
    const four = columns.slice(start, start + 4);
    const last = four[3]!;
    const isAdjusted = ({ index }: Column): boolean =>
      evenSample(rows, 30).every((row) => {
        const ratio = grid.number(row, index) / grid.number(row, last.index);
        return ratio > 0.01 && ratio < (grid.rules > 1 ? 1.1 : 1.01);
      });
    const rivals =
      grid.rules > 1 ? columns.filter((column) => !four.includes(column)) : columns.slice(4, 5);
    if (rivals.some(isAdjusted)) return {};
    const customary = start === 0 && body[0] === 0 && body[1] === 3 ? last : undefined;
    if (grid.rules === 1) return { close: customary };
    return {
      close: closeOf(
        layout,
        body.map((at) => four[at]!),
        customary,
        history,
      ),
    };
  }
  return null;
}
