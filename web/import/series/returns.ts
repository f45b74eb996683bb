// Returns that a file gives beside the asset's unadjusted prices.

import { median } from '../median';
import type { Reading } from '../reading';
import { nameOf, type Column } from '../tables/columns';
import { splitHeading } from '../tables/headings';
import { quote } from '../wording';
import { inTimeOrder, type Series } from './series';

/** Most rows have no split or dividend, so the prices show the returns' unit, and that they are the same asset's. */
export function besidePrices(
  series: Series,
  written: Float64Array,
  columns: [returns: Column, prices: Column],
  reading: Reading,
): Series {
  const { values, axis, name } = series;
  // A minus sign marks a price that is the mean of a bid and an ask.
  const rawPrices = written.map(Math.abs);
  const order = inTimeOrder(axis, 2000);
  const ratios = order
    .slice(1)
    .map((at, before) => values[at]! / (rawPrices[at]! / rawPrices[order[before]!]! - 1))
    .filter(Number.isFinite);
  const ratio = median(ratios);
  const isNear = (unit: number): boolean => Math.abs(ratio / unit - 1) < 0.25;
  const [returns = '', prices = ''] = columns.map(
    (column) => splitHeading(column.heading)[0]?.field ?? nameOf(column),
  );
  if (isNear(100) && reading.choices.percent === undefined) {
    reading.note(`The prices show that ${quote(returns)} is in percent.`);
    return { ...series, values: values.map((value) => value / 100), percentSigns: true, rawPrices };
  }
  if (isNear(1) || isNear(100) || ratios.length < 5) return { ...series, rawPrices };
  throw reading.question(
    `${axis.file}: for ${quote(name)}, ${quote(returns)} is not the change of ${quote(prices)} from row to row. Choose the column to read.`,
    'priceColumn',
    [returns, prices].map((value) => ({ value, label: value })),
  );
}

/** What 1 grows to. A missing return is bridged by the raw prices. */
function compounded(series: Series, rawPrices: Float64Array): Series {
  const values = new Float64Array(series.values.length).fill(NaN);
  let [worth, lastPrice] = [NaN, NaN];
  for (const at of inTimeOrder(series.axis)) {
    const [change, price] = [series.values[at]!, rawPrices[at]!];
    const growth = Number.isNaN(change) ? price / lastPrice : 1 + change;
    const next = Number.isNaN(worth) ? price : worth * growth;
    if (!Number.isNaN(next)) [values[at], worth, lastPrice] = [next, next, price];
  }
  return { ...series, values, price: true, percentSigns: false, rawPrices: undefined };
}

/** Beside assets that have only prices, such returns become adjusted prices. */
export function ofOneKind(all: Series[]): Series[] {
  if (!all.some(({ rawPrices }) => rawPrices)) return all;
  const others = all.filter(
    ({ rawPrices, probability, aside }) => !rawPrices && !probability && !aside,
  );
  if (others.length === 0 || others.some(({ values }) => values.some((value) => value < 0)))
    return all;
  return all.map((series) => (series.rawPrices ? compounded(series, series.rawPrices) : series));
}
