// The order of rows that have no dates which we can read.

import { monthOf } from '../cells/calendar-words';
import { readClock } from '../cells/date-text';
import { CellType } from '../cells/grid';
import type { Kind } from '../choices';
import type { Reading } from '../reading';
import { quote } from '../wording';
import { cellPlace, type Column, type Layout } from './columns';
import { namesDate } from './headings';
import type { RowKeys } from './row-keys';
import { evenSample } from './runs';

const ORDER_OPTIONS = [
  { value: false, label: 'The oldest row is first' },
  { value: true, label: 'The newest row is first' },
];
/** A year of our calendar, or of the Persian, Islamic or Buddhist; or three numbers in a row. */
const DATE_LIKE =
  /(?<!\p{Nd})(?:1[349]|2[05])\d\d(?!\d)|\p{Nd}{1,4}\P{Nd}{1,12}\p{Nd}{1,2}\P{Nd}{1,3}\p{Nd}{2}|^\d\d?\W\S+\W\d\d$|^\d\d?[/-]\d\d$/u;

/** Whether a column seems to say when each row is, without showing that the oldest is first. */
function hidesOrder({ grid, rows }: Layout, column: Column, keys: RowKeys): boolean {
  const { type, heading, index } = column;
  if (type !== CellType.text && !keys.used.has(column)) return false;
  const texts = evenSample(rows, 200).map((row) => grid.text(row, index));
  if (grid.rules === 1) {
    const [text = ''] = texts;
    const dateLike = namesDate(heading) || /(?<!\d)(?:19|20)\d\d(?!\d)/.test(text);
    return column === keys.label && type === CellType.text && dateLike && /\d\D+\d/.test(text);
  }
  // As 1, 2, 3 or "Week 1", "Week 2" do.
  const counts = texts.map(
    (text) => readClock(text) ?? Number(/^\D*?(-?[\d.]+)\D*$/.exec(text)?.[1]),
  );
  if (counts.every((count, at) => count >= (counts[at - 1] ?? count))) return false;
  const isTime = (text: string): boolean => /\p{Nd}/u.test(text) || monthOf(text) > 0;
  if (type === CellType.clock || (namesDate(heading) && texts.some(isTime))) return true;
  const dateLike = new Set(texts.filter((text) => DATE_LIKE.test(text)));
  return type === CellType.text && dateLike.size > texts.length / 2;
}

/**
 * A table without dates keeps its order, unless its row numbers or the user say that it is reversed.
 * `unreadDates` shows a cell that leaves the order in doubt.
 */
export function inOrder(
  layout: Layout,
  keys: RowKeys,
  reading: Reading,
): { layout: Layout; unreadDates?: string } {
  const { grid, rows, place } = layout;
  const { kind, newestFirst, rowLabels } = reading.choices;
  const { dates, label } = keys;
  if (dates.length > 0) return { layout };
  const reversed = (): Layout => ({ ...layout, rows: rows.toReversed() });
  if (newestFirst !== undefined) {
    reading.decide('newestFirst', newestFirst, ORDER_OPTIONS);
    return { layout: newestFirst ? reversed() : layout };
  }
  if (kind === 'values') return { layout };
  const falls = (row: number, at: number): boolean =>
    at === 0 || grid.number(row, label!.index) < grid.number(rows[at - 1] ?? 0, label!.index);
  if (label?.type === CellType.number && rows.length >= 3 && rows.every(falls)) {
    reading.note(`${place}: the row numbers fall, so the last row was taken as the oldest.`);
    return { layout: reversed() };
  }
  const column = rowLabels ? undefined : layout.columns.find((it) => hidesOrder(layout, it, keys));
  const [row = 0] = rows;
  return {
    layout,
    unreadDates:
      column && `${cellPlace(layout, row, column)}: ${quote(grid.text(row, column.index))}`,
  };
}

/** Prices read backwards turn losses into gains. Returns give the same VaR in any order. */
export function checkOrder(unreadDates: string | undefined, kind: Kind, reading: Reading): void {
  if (unreadDates === undefined) return;
  const cause = `${unreadDates} is not a date in a known spelling`;
  if (kind !== 'prices') return reading.note(`${cause}, so the rows keep their order.`);
  throw reading.question(
    `${cause}. Write dates as 2024-01-31, or say which way the rows run.`,
    'newestFirst',
    ORDER_OPTIONS,
  );
}
