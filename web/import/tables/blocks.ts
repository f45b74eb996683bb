import { CellType, type Grid } from '../cells/grid';
import { findRuns, patternOf, type Run } from './runs';

/** Where one table lies in its sheet. All are rows that hold something. */
export interface Block extends Run {
  /** Titles and headings. */
  above: number[];
  /** Remarks between and below the rows of data. */
  skipped: number[];
}

const MOST_ROWS_ABOVE = 50;

function filledRows(grid: Grid, from: number, to: number): number[] {
  const rows: number[] = [];
  for (let row = from; row < to; row++) if (grid.width(row) > 0) rows.push(row);
  return rows;
}

const firstRow = (run: Run): number => run.rows[0] ?? 0;
const lastRow = (run: Run): number => run.rows.at(-1) ?? 0;

/** What the text between a table and the next run of numbers is. */
function interruption(grid: Grid, block: Run, run: Run): 'new-table' | 'remarks' | 'faulty-rows' {
  const gap = filledRows(grid, lastRow(block) + 1, firstRow(run));
  const spaced = firstRow(run) - lastRow(block) - 1 > gap.length;
  const alike = run.pattern.every(
    (type, column) => type === CellType.empty || type === block.pattern[column],
  );
  const dated = block.pattern.includes(CellType.date);
  const startsOver = grid.text(firstRow(run), 0) === grid.text(firstRow(block), 0);
  if (!alike || (spaced && !dated)) return 'new-table';

  const spelling = (row: number): string => grid.rowTexts(row).join('\n');
  const [heading] = filledRows(grid, Math.max(0, firstRow(block) - 3), firstRow(block)).slice(-1);
  const repeatsHeading = (row: number): boolean =>
    heading !== undefined && spelling(row) === spelling(heading);
  const isRemark = (row: number): boolean =>
    block.pattern.length > 1 &&
    (grid.text(row, 0).startsWith('#') ||
      grid.types(row).filter((type) => type === CellType.text).length === 1);
  if (gap.every(repeatsHeading)) return dated && startsOver ? 'new-table' : 'remarks';
  if (gap.some(repeatsHeading)) return 'new-table';
  // Where the first column holds numbers, a word in it is a fault.
  const mistyped = (row: number): boolean =>
    !grid.text(row, 0).startsWith('#') && block.pattern[0] === CellType.number;
  if (gap.every((row) => isRemark(row) && !mistyped(row))) {
    return dated && startsOver && spaced ? 'new-table' : 'remarks';
  }
  const sameWidth = run.pattern.length === block.pattern.length;
  return dated || !sameWidth ? 'new-table' : 'faulty-rows';
}

/** A line or two such as "Decimals,4" above the table proper. */
function isCaption({ rows, pattern }: Run): boolean {
  return !pattern.includes(CellType.number) || (rows.length < 3 && pattern[0] === CellType.text);
}

/** The tables that are stacked in a sheet, from the top. */
export function findBlocks(grid: Grid): Block[] {
  const joined: Block[] = [];
  for (const run of findRuns(grid)) {
    const block = joined.at(-1);
    const between = block ? interruption(grid, block, run) : 'new-table';
    if (!block || between === 'new-table') {
      joined.push({ ...run, above: [], skipped: [] });
      continue;
    }
    const gap = filledRows(grid, lastRow(block) + 1, firstRow(run));
    for (const row of gap) (between === 'remarks' ? block.skipped : block.rows).push(row);
    for (const row of run.rows) block.rows.push(row);
  }
  for (const block of joined) block.pattern = patternOf(grid, block.rows);
  const proper = joined.filter((block) => !isCaption(block));
  const blocks =
    proper.length > 0 ? proper : joined.filter(({ pattern }) => pattern.includes(CellType.number));

  let end = 0;
  for (const block of blocks) {
    block.above = filledRows(grid, end, firstRow(block)).slice(-MOST_ROWS_ABOVE);
    end = lastRow(block) + 1;
  }
  const last = blocks.at(-1);
  if (last) last.skipped = last.skipped.concat(filledRows(grid, end, grid.rowCount));
  return blocks;
}

/** The row of a table's dates, where they run across the top. */
export function rowOfDates(grid: Grid, { above, pattern }: Block): number | undefined {
  if (pattern.includes(CellType.date)) return undefined;
  return above.findLast((row) => {
    const dates = grid.types(row).filter((type) => type === CellType.date).length;
    return dates >= 2 && dates > pattern.length / 2;
  });
}
