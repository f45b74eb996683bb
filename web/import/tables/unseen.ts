// What a workbook hides, and its formulas that were never calculated.

import type { Sheet, Unseen } from '../files/sheet';
import type { Reading } from '../reading';
import { columnLetters, count, list, quote, rowName } from '../wording';
import type { Table } from './table';

const CALCULATE = 'Open the workbook in a spreadsheet program and save it again';

/** For a grid whose columns are the given rows of the sheet. */
export function turnUnseen(unseen: Unseen, rows: number[]): Unseen {
  const columnOf = new Map(rows.map((row, at) => [row, at]));
  const uncalculated = new Map<number, number[]>();
  for (const [column, own] of unseen.uncalculated) {
    for (const at of own.flatMap((row) => columnOf.get(row) ?? [])) {
      if (!uncalculated.get(at)?.push(column)) uncalculated.set(at, [column]);
    }
  }
  const hiddenColumns = new Set([...unseen.hiddenRows].flatMap((row) => columnOf.get(row) ?? []));
  return { ...unseen, hiddenRows: unseen.hiddenColumns, hiddenColumns, uncalculated };
}

/** Says why sheets show no table, where their formulas may be the cause. */
export function uncalculatedSheets(sheets: Sheet[]): string | null {
  const names = sheets.flatMap(({ name, unseen }) =>
    unseen?.uncalculated.size ? quote(name ?? '') : [],
  );
  if (names.length === 0) return null;
  return `the formulas in sheet ${list(names)} were never calculated. ${CALCULATE}.`;
}

function emptyFormulas({ grid, rows, place }: Table, unseen: Unseen, reading: Reading): void {
  const [first = 0, last = 0] = [rows[0], rows.at(-1)];
  const columns = [...unseen.uncalculated]
    .map(([column, own]) => ({ column, own: own.filter((row) => row >= first && row <= last) }))
    .filter(({ own }) => own.length > 0);
  if (!columns[0]) return;
  const total = columns.reduce((sum, { own }) => sum + own.length, 0);
  const cell = `${rowName(columns[0].own[0] ?? 0)}, column ${columnLetters(columns[0].column)}`;
  const cause = `${place} has ${count(total, 'formula')} with no calculated value (first in ${cell})`;
  if (!(reading.choices.skipFormulas ?? reading.choices.assets)) {
    throw reading.question(`${cause}. ${CALCULATE}, or leave those cells out.`, 'skipFormulas', [
      { value: true, label: 'Take them as empty cells' },
    ]);
  }
  for (const { column, own } of columns) for (const row of own) grid.clear(row, column);
  reading.note(`${cause}; they count as empty cells.`);
}

/** Hidden cells count in a spreadsheet's own formulas, so they are read, with a warning. */
export function checkUnseen(table: Table, reading: Reading): void {
  const { unseen, rows, place } = table;
  if (!unseen) return;
  if (reading.rules > 1) emptyFormulas(table, unseen, reading);
  if (unseen.hiddenSheet) {
    reading.warn('hidden', `${place} is hidden, but was read. Check that it is the one you mean.`);
  }
  const hidden = rows.filter((row) => unseen.hiddenRows.has(row));
  if (hidden[0] === undefined) return;
  reading.warn(
    'hidden',
    `${place}: what was read includes ${count(hidden.length, 'hidden row')} (first ${rowName(hidden[0])}). ` +
      'Delete hidden or filtered rows if they are not meant to count.',
  );
}
