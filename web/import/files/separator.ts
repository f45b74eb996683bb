import { CellType, Grid } from '../cells/grid';
import type { Rules, Separator } from '../choices';
import { optionsFrom, type Reading } from '../reading';
import { quote } from '../wording';
import { DELIMITERS, sampleRecords } from './records';

/** In order of preference: a comma or a space may also stand inside a number. */
const LABELS: Record<Separator, string> = {
  tab: 'Tab',
  semicolon: 'Semicolon',
  bar: 'Vertical bar',
  comma: 'Comma',
  space: 'Spaces',
};
const CANDIDATES = Object.keys(LABELS) as Separator[];
const SAMPLE_ROWS = 300;

interface Trial {
  separator: Separator;
  /** How many digits end up in cells that are numbers or dates. */
  digits: number;
  /** Whether the rows that hold those have more than one cell. */
  splits: boolean;
  /** The last row of text above them. */
  heading: string[] | null;
}

function attempt(sample: string, separator: Separator, rules: Rules): Trial {
  const trial: Trial = { separator, digits: 0, splits: false, heading: null };
  const grid = new Grid(rules);
  const rows = sampleRecords(sample, separator).slice(0, SAMPLE_ROWS);
  for (const [row, cells] of rows.entries()) {
    grid.addRow(cells);
    const values = cells.filter((_, column) => grid.type(row, column) >= CellType.date);
    trial.digits += values.join('').replace(/\D/g, '').length;
    if (values.length > 0) trial.splits ||= cells.length > 1;
    else if (trial.digits === 0 && grid.width(row) > 0) trial.heading = cells;
  }
  return trial;
}

function detect(file: string, sample: string, reading: Reading): Separator {
  const all = CANDIDATES.map((separator) => attempt(sample, separator, reading.rules));
  const tabulates = ({ separator, splits, heading }: Trial): boolean =>
    separator !== 'space' && splits && (heading?.length ?? 0) > 1;
  const trials = all.filter(({ separator }) => separator !== 'space' || !all.some(tabulates));
  // There is slack, since a title or a faulty cell may happen to split well, above all at spaces.
  const merit = ({ separator, digits }: Trial): number =>
    digits * (separator === 'space' ? 0.7 : 1);
  const enough = 0.8 * Math.max(...trials.map(merit));
  const good = trials.filter(({ digits }) => digits > 0 && digits >= enough);
  const split = good.find(({ splits }) => splits);
  const whole = good.find(({ splits }) => !splits);
  if (!split) return whole?.separator ?? 'comma';
  if (!whole || !['comma', 'space'].includes(split.separator)) return split.separator;

  // A row such as 1,5 or 1 500 is two numbers or one. A heading of one cell settles it.
  if (split.heading?.length === 1) return whole.separator;
  if (split.separator === 'comma' && split.heading) return 'comma';
  const example = sample.split(/[\r\n]/).find((line) => /\d[, ]\d/.test(line)) ?? '';
  throw reading.question(
    `${file}: a row such as ${quote(example)} may be one number or several. ` +
      'Choose the separator, or add a row of names.',
    'separator',
    optionsFrom({ [split.separator]: 'Several columns', semicolon: 'One column' }),
  );
}

/** The separator under which the start of the file reads best, unless Excel's `sep=;` names it. */
export function chooseSeparator(file: string, sample: string, reading: Reading): Separator {
  const declared = /^"?sep=(.)/i.exec(sample)?.[1];
  const separator =
    reading.choices.separator ??
    CANDIDATES.find((name) => DELIMITERS[name] === declared) ??
    detect(file, sample, reading);
  reading.decide('separator', separator, optionsFrom(LABELS));
  return separator;
}
