import { CellType, type Grid } from '../cells/grid';
import { namesSummary } from './headings';

/** Rows of numbers or dates with no row of text between them. */
export interface Run {
  rows: number[];
  /** What each column mostly holds; `empty` where that is unknown. */
  pattern: CellType[];
}

const SAMPLE = 60;

export function evenSample<Item>(items: readonly Item[], size: number): Item[] {
  const step = Math.ceil(items.length / size);
  return items.filter((_, at) => at % step === 0);
}

function holdsOnlyText(grid: Grid, row: number): boolean {
  let text = false;
  for (let column = grid.width(row) - 1; column >= 0; column--) {
    const type = grid.type(row, column);
    if (type === CellType.number || type === CellType.date) return false;
    text ||= type === CellType.text;
  }
  return text;
}

/** Names may be whole numbers, but seldom have decimals. */
export function holdsFraction(grid: Grid, row: number, columns: readonly number[]): boolean {
  return columns.some((column) => Math.abs(grid.number(row, column) % 1) > 0);
}

export function columnsOfType(pattern: readonly CellType[], type: CellType): number[] {
  return pattern.flatMap((held, column) => (held === type ? [column] : []));
}

export function patternOf(grid: Grid, rows: readonly number[]): CellType[] {
  const sample = evenSample(rows, SAMPLE);
  const width = Math.max(0, ...sample.map((row) => grid.width(row)));
  return Array.from({ length: width }, (_, column) => {
    let [usual, most]: [CellType, number] = [CellType.empty, 0];
    for (const type of [CellType.date, CellType.number, CellType.clock, CellType.text]) {
      const seen = sample.filter((row) => grid.type(row, column) === type).length;
      if (seen > most) [usual, most] = [type, seen];
    }
    return usual;
  });
}

/** Names and remarks may hold numbers too ("Date,7203", "Mean,0.4"). They sit at a run's ends. */
function trimmed(grid: Grid, rows: number[]): Run {
  const pattern = patternOf(grid, rows);
  const dates = columnsOfType(pattern, CellType.date);
  const numbers = columnsOfType(pattern, CellType.number);
  const has = (row: number, columns: number[], type: CellType): boolean =>
    columns.some((column) => grid.type(row, column) === type);
  const lacksDate = (row: number): boolean =>
    !has(row, dates, CellType.date) &&
    // A mistyped date stays in, to be reported.
    !dates.some((column) => /^\d+[./-]\w+[./-]\w+$|^\d{5,}$/.test(grid.text(row, column)));
  const isRemark = (row: number): boolean =>
    dates.length > 0
      ? lacksDate(row)
      : !has(row, numbers, CellType.number) && grid.types(row).some((t) => t > CellType.missing);
  const isHeading = (row: number): boolean =>
    dates.length === 0 &&
    has(row, numbers, CellType.text) &&
    !holdsFraction(grid, row, numbers) &&
    // Under a full row of names, it is a row of data with a fault.
    !(holdsOnlyText(grid, row - 1) && grid.width(row - 1) >= pattern.length);
  const isSummary = (row: number): boolean => dates.length === 0 && namesSummary(grid.text(row, 0));

  const first = rows.findIndex((row) => !isRemark(row) && !isHeading(row));
  const last = rows.findLastIndex((row) => !isRemark(row) && !isSummary(row));
  return { rows: first < 0 ? [] : rows.slice(first, last + 1), pattern };
}

export function findRuns(grid: Grid): Run[] {
  const runs: Run[] = [];
  let rows: number[] = [];
  for (let row = 0; row <= grid.rowCount; row++) {
    if (row === grid.rowCount || holdsOnlyText(grid, row)) {
      if (rows.length > 0) runs.push(trimmed(grid, rows));
      rows = [];
    } else if (grid.width(row) > 0) {
      rows.push(row);
    }
  }
  return runs.filter((run) => run.rows.length > 0);
}
