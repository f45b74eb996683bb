import type { Kind } from '../choices';
import { median, typical } from '../median';
import { optionsFrom, type Reading } from '../reading';
import { mentionsReturns } from '../tables/headings';
import { list, quote } from '../wording';
import type { Asset } from './assets';
import type { Panel } from './join';

export const KIND_OPTIONS = optionsFrom({
  prices: 'Prices',
  returns: 'Returns (positive is good)',
  losses: 'Losses (positive is bad)',
});
const UNIT_OPTIONS = [
  { value: false, label: 'As written' },
  { value: true, label: 'Percentages: 1.5 means 1.5%' },
];
const LOG_OPTIONS = [
  { value: false, label: 'Simple' },
  { value: true, label: 'Logarithmic: turn them into simple ones' },
];
const SAMPLE = 4000;
/** A price seldom moves by more than this from one row to the next; a return nearly always does. */
const PRICE_STEP = 0.3;
/** As a fraction, which percentages are by now. Steady numbers below this may be interest rates. */
const HIGHEST_RATE = 0.25;
/** A typical return is below this as a fraction. */
const LARGE_FRACTION = 0.15;

interface Profile {
  name: string;
  looks: 'price' | 'return' | 'unclear';
  typical: number;
  largest: number;
  /** Whether it moves like a price, but is as small as a return or a yield. */
  doubtful: boolean;
}

/** Returns forget the row before; prices remember it. */
function forgets(values: Float64Array): boolean {
  if (values.length < 30) return false;
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const moment = (lag: number): number =>
    values.reduce(
      (sum, value, at) => sum + (value - mean) * ((values[at - lag] ?? mean) - mean),
      0,
    );
  return moment(1) < 0.4 * moment(0);
}

/** As 1.01 is. */
const looksGross = (values: Float64Array): boolean =>
  Math.abs(median(values) - 1) <= 0.05 && forgets(values);

function lastNumbers(column: Float64Array): Float64Array {
  const numbers: number[] = [];
  for (let row = column.length - 1; row >= 0 && numbers.length < SAMPLE; row--) {
    const value = column[row] ?? NaN;
    if (!Number.isNaN(value)) numbers.push(value);
  }
  return Float64Array.from(numbers).reverse();
}

function profile({ name, parts }: Asset, column: Float64Array, { rules }: Reading): Profile {
  const values = lastNumbers(column);
  const sizes = values.map(Math.abs);
  const [typical, largest] = [median(sizes), Math.max(0, ...sizes)];
  const steps = values.subarray(1).map((value, at) => Math.abs(value / (values[at] ?? 0) - 1));
  const step = median(steps.map((each) => (Number.isNaN(each) ? Infinity : each)));
  const steady = step < PRICE_STEP;
  const portion = values.filter((value) => value <= 0).length / values.length;
  // A few prices at or below zero are faults to report, and do not make the column returns.
  const priced =
    steady && (portion < 0.1 || (portion < 0.35 && typical > 5)) && !looksGross(values);
  const shortAndLarge = values.length < 8 && portion === 0 && typical > 2;
  let looks: Profile['looks'] =
    priced || shortAndLarge ? 'price' : portion > 0 ? 'return' : 'unclear';
  if (parts.some(({ price }) => price) && portion < 0.35) looks = 'price';
  if (parts.some(({ percentSigns }) => percentSigns)) looks = 'return';
  const [isSmall, isRate] = [typical < HIGHEST_RATE, mentionsReturns(name)];
  if (
    rules > 1 &&
    ((isRate && isSmall && !/yield/i.test(name)) || parts.some(({ rawPrices }) => rawPrices))
  )
    looks = 'return';
  // In percent a riskless return is as large as an exchange rate, but moves far more for its size.
  const isRestless =
    values.length >= 30 && ((typical < 1 && step > 0.05) || (step > 0.01 && forgets(values)));
  const isPercent = typical < 100 * HIGHEST_RATE && (isRate || isRestless);
  const doubtful = rules > 1 && !parts.some(({ price }) => price) && (isSmall || isPercent);
  return { name, looks: values.length > 0 ? looks : 'unclear', typical, largest, doubtful };
}

function detect(profiles: Profile[], reading: Reading): Kind {
  const [prices = [], returns = []] = ['price', 'return'].map((looks) =>
    profiles.filter((each) => each.looks === looks),
  );
  const names = (some: Profile[]): string =>
    list(
      some.map(({ name }) => quote(name)),
      3,
    );
  if (returns.length === 0 && reading.choices.percent) {
    if (prices.every(({ typical }) => typical < HIGHEST_RATE)) return 'returns';
    const message = `${names(prices)} move as prices do, which are not percentages. Say what they are.`;
    throw reading.question(message, 'kind', KIND_OPTIONS);
  }
  if (returns.length === 0 && prices.length >= profiles.length / 2) {
    if (!prices.every(({ doubtful }) => doubtful)) return 'prices';
    throw reading.question(
      `The numbers of ${names(prices)} are small, positive and steady, as both low prices and riskless ` +
        'returns are. Say what they are. To cumulative returns, add 1 first and read them as prices.',
      'kind',
      KIND_OPTIONS,
    );
  }
  // A riskless rate is steady and positive too, but no larger than the returns beside it.
  const reach = Math.max(0, ...returns.map(({ largest }) => largest));
  const large = prices.filter(({ typical }) => typical > reach);
  if (returns.length > 0 && large.length === 0) return 'returns';
  throw reading.question(
    returns.length > 0
      ? `Some columns look like prices or cumulative returns (${names(large)}) and some like returns (${names(returns)}). ` +
          'Choose assets of one kind, or say what the numbers are.'
      : 'The numbers are all positive, but do not move as prices do. Say what they are. ' +
          'From gross returns such as 1.02, subtract 1 first.',
    'kind',
    KIND_OPTIONS,
  );
}

/** For losses that come with no word on their unit: small, and none beyond losing everything. */
export function seemFractions(losses: Float64Array): boolean {
  const size = typical(losses.length, (at) => Math.abs(losses[at]!) || NaN);
  return size < LARGE_FRACTION && !losses.some((loss) => loss > 1);
}

/** What the numbers are, and whether the losses made from them are fractions. */
export function chooseKind(
  assets: Asset[],
  panel: Panel,
  reading: Reading,
): { kind: Kind; fraction: boolean } {
  const { percent = false, logReturns } = reading.choices;
  const chosen = reading.choices.kind ?? (logReturns ? 'returns' : undefined);
  const profiles = (): Profile[] =>
    assets.map((asset, at) => profile(asset, panel.columns[at] ?? new Float64Array(), reading));
  const kind = chosen ?? detect(profiles(), reading);
  if (kind !== 'values') reading.decide('kind', kind, KIND_OPTIONS);
  if (!chosen) reading.note(`The numbers were taken to be ${kind}.`);
  if (kind === 'prices') return { kind, fraction: true };

  const signed = assets.filter(({ parts }) => parts.some(({ percentSigns }) => percentSigns));
  if (signed.length < assets.length) reading.decide('percent', percent, UNIT_OPTIONS);
  if (signed.length > 0 && signed.length < assets.length && !percent) {
    const names = list(signed.map(({ name }) => quote(name)));
    reading.note(`Only ${names} had % signs and were divided by 100; the rest stand as written.`);
  }
  if (kind === 'values') return { kind, fraction: false };
  if (percent || signed.length === assets.length) return { kind, fraction: true };
  if (kind === 'losses') return { kind, fraction: false };
  const fraction =
    median(Float64Array.from(profiles(), ({ typical }) => typical)) < LARGE_FRACTION &&
    panel.columns.every((column) => !column.some((value) => value < -1));
  if (!fraction) {
    reading.note(
      'The returns are large for fractions, and were kept as written. If they are percentages, say so.',
    );
  }
  return { kind, fraction };
}

/** A portfolio's return is the weighted sum of simple returns, and not of log returns. */
export function chooseLogReturns(assets: Asset[], fraction: boolean, reading: Reading): void {
  const { logReturns, percent } = reading.choices;
  reading.decide('logReturns', logReturns ?? false, LOG_OPTIONS);
  if (logReturns && !fraction && percent === undefined) {
    const message = 'The log returns are large for fractions. Say whether they are percentages.';
    throw reading.question(message, 'percent', UNIT_OPTIONS);
  }
  const named = assets.filter(({ parts }) => parts.some(({ logarithmic }) => logarithmic));
  if (logReturns === undefined && named.length > 0) {
    reading.note(
      `The file speaks of log returns for ${list(
        named.map(({ name }) => quote(name)),
        3,
      )}. ` + 'They were taken as simple returns; say that they are logarithmic to convert them.',
    );
  }
}
