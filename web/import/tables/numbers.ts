import { InputError } from '../../problem/input-error';
import { CellType } from '../cells/grid';
import { Mark } from '../cells/number-text';
import type { DecimalMark } from '../choices';
import { median } from '../median';
import { optionsFrom, type Reading } from '../reading';
import { count, list, quote } from '../wording';
import { cellPlace, nameOf, type Column, type Layout } from './columns';

export interface Numbers {
  /** NaN where the file has none. A % sign is applied. */
  values: Float64Array;
  /** Whether any has a % sign. */
  percentSigns: boolean;
  /** The first cell that cannot be read. It matters only if the asset is chosen. */
  fault: InputError | null;
}

const OPTIONS = optionsFrom({ point: 'Point, as in 1,234.5', comma: 'Comma, as in 1.234,5' });

/** Databases write a letter or two, such as C or .A, for the reason why a number is missing. */
const LETTER_CODE = /^[.(]?(?:[A-Z]{1,2}|[a-z]|\*+)\)?$/;
const NUMBER_CODES = [-66, -77, -88, -99, -999, -9999, -99999];

/** Among fractions, -99 is a code. Among percentages it may be a default, and must stay. */
function withoutNumberCodes(values: Float64Array): boolean {
  const isCode = (value: number): boolean => value < -1 && NUMBER_CODES.includes(value);
  if (!values.some(isCode)) return false;
  const others = values.filter((value) => !isCode(value));
  if (
    !others.some((value) => value < 0) ||
    others.some((value) => value < -1) ||
    median(others.map(Math.abs)) > 0.08
  )
    return false;
  values.forEach((value, at) => isCode(value) && (values[at] = NaN));
  return true;
}

function guessDecimal(layout: Layout, columns: Column[], reading: Reading): DecimalMark {
  const seen = (mark: Mark, among = columns): number =>
    among.reduce((sum, { marks }) => sum + (marks[mark] ?? 0), 0);
  if (seen(Mark.point) + seen(Mark.comma) > 0) {
    return seen(Mark.comma) > seen(Mark.point) ? 'comma' : 'point';
  }
  const [points, commas] = [seen(Mark.pointOrThousands), seen(Mark.commaOrThousands)];
  const { separator, grid, rows } = layout;
  if (commas === 0 && (points === 0 || separator === 'comma' || separator === 'space')) {
    return 'point';
  }
  const doubtful = (column: Column): number =>
    seen(Mark.pointOrThousands, [column]) + seen(Mark.commaOrThousands, [column]);
  const column = columns.find((each) => doubtful(each) > 0);
  const row = rows.find((at) => grid.mark(at, column?.index ?? 0) >= Mark.pointOrThousands) ?? 0;
  // Prices give the same returns either way, as long as all of a column's are scaled alike.
  const alike = columns.every((each) => doubtful(each) === 0 || seen(Mark.none, [each]) === 0);
  const asPrices = (reading.choices.kind ?? 'prices') === 'prices';
  const positive = columns.every(({ index }) => rows.every((at) => !(grid.number(at, index) < 0)));
  if (!column || (alike && asPrices && positive && points * commas === 0)) {
    return commas > 0 ? 'comma' : 'point';
  }
  throw reading.question(
    `${cellPlace(layout, row, column)}: ${quote(grid.text(row, column.index))} may have three ` +
      'decimals or a thousands mark, and no other number tells which. Choose the decimal mark.',
    'decimal',
    OPTIONS,
  );
}

/** One mark holds for the whole table, so any of `columns` can settle it for the others. */
export function chooseDecimal(layout: Layout, columns: Column[], reading: Reading): DecimalMark {
  const decimal = reading.choices.decimal ?? guessDecimal(layout, columns, reading);
  if (layout.separator ?? columns.some(({ marks }) => marks.subarray(1).some(Boolean))) {
    reading.decide('decimal', decimal, OPTIONS);
  }
  return decimal;
}

export function readNumbers(
  layout: Layout,
  column: Column,
  rows: readonly number[],
  decimal: DecimalMark,
  reading: Reading,
): Numbers {
  const { grid, place } = layout;
  const { index } = column;
  const { kind, percent } = reading.choices;
  // No price or return can be -999, but a loss or a model's coefficient can.
  const otherCode = kind === 'losses' || kind === 'values' ? NaN : -999;
  const values = new Float64Array(rows.length);
  let fault: InputError | null = null;
  const letters = new Set<string>();
  const readsCodes = reading.rules > 1 && kind !== 'values';
  let [signed, unsigned, coded] = [0, 0, 0];
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at] ?? 0;
    let value = grid.number(row, index, decimal);
    if (value === -99.99 || value === otherCode) {
      value = NaN;
      coded++;
    } else if (Number.isNaN(value)) {
      if (
        readsCodes &&
        grid.type(row, index) === CellType.text &&
        LETTER_CODE.test(grid.text(row, index))
      ) {
        letters.add(quote(grid.text(row, index)));
      } else if (!fault && grid.type(row, index) > CellType.missing) {
        const cell = `${cellPlace(layout, row, column)}: ${quote(grid.text(row, index))}`;
        fault = new InputError(
          grid.type(row, index) === CellType.number
            ? `${cell} does not have a decimal ${decimal}. Write all numbers with one decimal mark.`
            : `${cell} is not a number. Correct it, or empty the cell to leave the row out.`,
        );
      }
    } else if (grid.hasPercentSign(row, index)) {
      value /= 100;
      signed++;
    } else if (value !== 0) {
      if (percent && kind !== 'prices') value /= 100;
      unsigned++;
    }
    values[at] = value;
  }
  const name = quote(nameOf(column));
  if (readsCodes && kind !== 'losses' && !percent && signed === 0 && withoutNumberCodes(values))
    coded++;
  if (letters.size > 0)
    reading.note(
      `${place}: under ${name}, ${list([...letters].sort())} was read as a missing number.`,
    );
  if (coded > 0) reading.note(`${place}: -99.99 and like codes were read as missing numbers.`);
  if (signed > 0 && unsigned > 0 && !percent) {
    reading.note(
      `${place}: ${name} has ${count(signed, 'number')} with a % sign, divided by 100, ` +
        `and ${count(unsigned, 'number')} without, taken as written.`,
    );
  }
  return { values, percentSigns: signed > 0, fault };
}
