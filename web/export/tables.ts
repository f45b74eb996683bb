// CSV files for spreadsheets.
import Papa from 'papaparse';
import type { Scenarios } from '../solver/problem';

type Cell = string | number;

/** Text that a spreadsheet would run as a formula, and that therefore gets an apostrophe. */
const FORMULA = /^\s*[-=+@＝＋－＠]|^[\t\r\n]/;
/** Without it, Excel reads UTF-8 in the system's code page. */
const BYTE_ORDER_MARK = '\ufeff';

function toLines(rows: Cell[][]): string {
  // Spreadsheets of many countries split at semicolons, and would find a formula after one.
  const quotes = (cell: unknown): boolean => typeof cell === 'string' && /[;\t]/.test(cell);
  return `${Papa.unparse(rows, { escapeFormulae: FORMULA, quotes })}\r\n`;
}

const toCsv = (rows: Cell[][]): string => BYTE_ORDER_MARK + toLines(rows);

export function weightsCsv(assets: string[], weights: number[]): string {
  return toCsv([['asset', 'weight'], ...assets.map((name, j) => [name, weights[j]!])]);
}

/**
 * The portfolio's loss in each scenario. With equal probabilities, the VaR is
 * `=LARGE(B:B, varRank)`.
 */
export function lossesCsv(
  losses: Float64Array,
  { probabilities }: Scenarios,
  labels: string[] | null,
): string {
  const header = ['scenario', 'loss', ...(probabilities ? ['probability'] : [])];
  const total = probabilities?.reduce((sum, p) => sum + p, 0) ?? 1;
  const rows = Array.from(losses, (loss, s) => [
    labels?.[s] ?? s + 1,
    loss,
    ...(probabilities ? [probabilities[s]! / total] : []),
  ]);
  return toCsv([header, ...rows]);
}

/** Equally likely scenarios, in pieces, since the whole may be too long for one string. */
export function* scenariosCsv({ names, count, values }: Scenarios): Generator<string> {
  const ROWS_A_PIECE = 1000;
  yield toLines([names]);
  for (let first = 0; first < count; first += ROWS_A_PIECE) {
    const rows = Array.from({ length: Math.min(ROWS_A_PIECE, count - first) }, (_, i) => {
      const start = (first + i) * names.length;
      return [...values.subarray(start, start + names.length)];
    });
    yield toLines(rows);
  }
}
