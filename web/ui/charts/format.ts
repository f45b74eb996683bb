// How figures and methods are written.
import type { Method } from '../../problem/problem';

/** Losses from prices or percentages are fractions, shown in %. Others keep the file's unit. */
export type Unit = 'fraction' | 'plain';

const NONE = '–';
const formats = new Map<string, Intl.NumberFormat>();

function write(value: number, options: Intl.NumberFormatOptions): string {
  const key = JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.NumberFormat('en-US', options);
  formats.set(key, format);
  // Adding 0 turns −0 into 0.
  return format
    .format(value + 0)
    .replace('E', 'e')
    .replaceAll('-', '−');
}

/** With `digits` significant digits, or all those before the point where they are more. */
export function formatNumber(value: number | null | undefined, digits = 3): string {
  if (value == null || Number.isNaN(value)) return NONE;
  const size = Math.abs(value);
  if (size === 0) return '0';
  const significant = { minimumSignificantDigits: digits, maximumSignificantDigits: digits };
  if (size < 1e-5 || size >= 1e12) return write(value, { ...significant, notation: 'scientific' });
  return write(value, size >= 10 ** digits ? { maximumFractionDigits: 0 } : significant);
}

/** A loss, return or level, in the unit of the data. */
export function formatAmount(value: number | null | undefined, unit: Unit, digits = 3): string {
  if (value == null || unit === 'plain') return formatNumber(value, digits);
  return `${formatNumber(100 * value, digits)}%`;
}

/** A weight, probability or gap, without trailing zeros: 0.975 is "97.5%". */
export function formatPercent(value: number | null | undefined, decimals = 2): string {
  if (value == null) return NONE;
  const rounded = Number((100 * value).toFixed(decimals));
  return `${write(rounded, { maximumFractionDigits: decimals })}%`;
}

/** An axis label, as short as its value allows. */
export function formatTick(value: number, unit: Unit): string {
  const shown = shownPerUnit(unit) * value;
  const size = Math.abs(shown);
  const notation = size >= 1e5 ? 'compact' : size > 0 && size < 1e-4 ? 'scientific' : 'standard';
  return write(shown, { maximumSignificantDigits: 6, notation }) + unitSign(unit);
}

/** "1,859", or with a noun "1,859 scenarios". */
export function formatCount(count: number, noun?: string): string {
  const number = write(count, { maximumFractionDigits: 0 });
  return noun === undefined ? number : `${number} ${noun}${count === 1 ? '' : 's'}`;
}

/** "1st", "22nd", "101st". */
export function formatRank(rank: number): string {
  const endings: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };
  const rule = new Intl.PluralRules('en-US', { type: 'ordinal' }).select(rank);
  return formatCount(rank) + (endings[rule] ?? 'th');
}

export function formatSeconds(seconds: number): string {
  if (seconds < 0.001) return 'under 1 ms';
  return seconds < 0.9995 ? `${formatCount(1000 * seconds)} ms` : `${formatNumber(seconds, 2)} s`;
}

/** What a value is multiplied by to be shown. */
export function shownPerUnit(unit: Unit): number {
  return unit === 'fraction' ? 100 : 1;
}

export function unitSign(unit: Unit): string {
  return unit === 'fraction' ? '%' : '';
}

export const METHOD_NAMES: Record<Method, string> = {
  auto: 'Tailbound’s search',
  'simplicial-linear': 'Simplicial, linear relaxation',
  'simplicial-kelley': 'Simplicial, Kelley’s cuts',
  'outer-approximation': 'Outer approximation',
  convex: 'Convex approximation',
  cvar: 'Least CVaR',
  mip: 'Mixed-integer program',
  'equal-weight': 'Equal weights',
};

/** A CSS colour that follows the light or dark theme. */
export function methodColour(method: Method): string {
  return `var(--method-${method})`;
}
