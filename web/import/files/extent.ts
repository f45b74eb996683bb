// Refuses a text file that is past the limits before any of its cells is stored.

import { CellType, Grid } from '../cells/grid';
import { RULES, type Separator } from '../choices';
import { LIMITS, ROW_COST, tooManyScenarios } from '../limits';
import type { Reading } from '../reading';
import { count } from '../wording';
import { DELIMITERS, sampleRecords } from './records';

const [LINE_FEED, RETURN, SPACE, QUOTE] = [10, 13, 32, 34];
/** Room for titles, and for rows that will be left out for their gaps. */
const MOST_ROWS = 1.1 * LIMITS.scenarios;

/** The rows that hold something, and their cells. These bytes mean the same in every encoding. */
function measure(bytes: Uint8Array, separator: Separator): { rows: number; cells: number } {
  const delimiter = DELIMITERS[separator].charCodeAt(0);
  let [rows, cells, width] = [0, 0, 1];
  let [filled, quoted] = [false, false];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]!;
    if (byte === delimiter) {
      if (!quoted && (delimiter !== SPACE || bytes[at - 1]! > SPACE)) width++;
    } else if (byte > QUOTE) {
      filled = true;
    } else if (byte === QUOTE) {
      quoted = !quoted;
    } else if (byte === LINE_FEED || byte === RETURN) {
      if (filled) rows++;
      if (filled || width > 1) cells += Math.max(width, ROW_COST);
      width = 1;
      filled = quoted = false;
    }
  }
  return { rows, cells };
}

/** A long table has many rows for one scenario, and shows it by repeating a date or a symbol. */
function mayBeLong(sample: string, separator: Separator): boolean {
  const grid = new Grid(RULES);
  const records = sampleRecords(sample, separator).slice(0, -1);
  const rows = records.slice(records.length >> 1);
  for (const cells of rows) grid.addRow(cells);
  const types = grid.types(0);
  const repeats = (type: CellType, column: number): boolean =>
    type > CellType.missing &&
    rows.every((_, row) => !(Math.abs(grid.number(row, column) % 1) > 0)) &&
    new Set(rows.map((cells) => cells[column])).size <= rows.length / 2;
  return types.length >= 3 && types.some(repeats);
}

export function checkExtent(
  file: string,
  bytes: Uint8Array,
  { sample, separator }: { sample: string; separator: Separator },
  { allowance, choices }: Reading,
): void {
  const { rows, cells } = measure(bytes, separator);
  const everyRow = !(choices.from ?? choices.to ?? choices.repeatedDates ?? choices.table);
  if (rows > MOST_ROWS && everyRow && !mayBeLong(sample, separator)) {
    throw tooManyScenarios(`${file}, with ${count(rows, 'row')},`);
  }
  allowance.checkCells(file, cells);
}
