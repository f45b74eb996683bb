import Papa from 'papaparse';
import { InputError } from '../../problem/input-error';
import type { Separator } from '../choices';
import { rowName } from '../wording';

export const DELIMITERS: Record<Separator, string> = {
  tab: '\t',
  semicolon: ';',
  bar: '|',
  comma: ',',
  space: ' ',
};
const LONGEST_RECORD = 2_000_000;

/** Whole lines with one kind of line end. Only the last piece does not end in one. */
function* wholeLines(pieces: Iterable<string>): Generator<{ text: string; last: boolean }> {
  let rest = '';
  for (const piece of pieces) {
    const text = rest + piece;
    const returns = text.includes('\r');
    // A return at the very end may be half of a line end.
    const lastReturn = returns ? text.lastIndexOf('\r', text.length - 2) : -1;
    const end = Math.max(text.lastIndexOf('\n'), text.length > 1 ? lastReturn : -1) + 1;
    const cut = text.length > LONGEST_RECORD ? text.length : end;
    rest = text.slice(cut);
    const lines = text.slice(0, cut);
    yield { text: returns ? lines.replace(/\r\n?/g, '\n') : lines, last: false };
  }
  yield { text: rest.replace(/\r$/, ''), last: true };
}

/** Papa Parse sees a quote only straight after a delimiter, and each space as a delimiter. */
function tidy(text: string, separator: Separator): string {
  if (separator === 'space') return text.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '');
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`([${DELIMITERS[separator]}]) {1,9}"(?=[^\\s",;])`, 'g'), '$1"');
}

/** The first records of a sample, faults and all. */
export function sampleRecords(sample: string, separator: Separator): string[][] {
  const text = tidy(sample.replace(/\r\n?/g, '\n'), separator);
  return Papa.parse<string[]>(text, { delimiter: DELIMITERS[separator], newline: '\n' }).data;
}

/** Splits text that arrives in pieces into rows of cells. */
export function* records(
  file: string,
  pieces: Iterable<string>,
  separator: Separator,
): Generator<string[]> {
  // Only this parser takes pieces without a stream or a callback. Papa Parse exposes it for testing,
  // and may change it in any release, so package.json pins the exact version.
  const parser = new Papa.Parser({ delimiter: DELIMITERS[separator], newline: '\n' });
  let open = '';
  let rows = 0;
  for (const { text, last } of wholeLines(pieces)) {
    const input = open + tidy(text, separator);
    if (input.length > LONGEST_RECORD) {
      throw new InputError(
        `${file}, ${rowName(rows)}: the row runs on for millions of characters. ` +
          'Check for a quotation mark that is never closed.',
      );
    }
    const { data, errors, meta } = parser.parse(input, 0, !last) as Papa.ParseResult<string[]>;
    // A stray quotation mark is harmless unless it swallows the rows below it.
    const faultyRows = new Set(errors.map(({ row = 0 }) => row));
    const fault = [...faultyRows].find((row) => data[row]?.some((cell) => /\n./.test(cell)));
    if (fault !== undefined) {
      throw new InputError(
        `${file}, ${rowName(rows + fault)}: a quotation mark is never closed. ` +
          'Close it or remove it.',
      );
    }
    open = input.slice(meta.cursor);
    rows += data.length;
    yield* data;
  }
}
