// A loss in time and in money.
import type { Period } from '../../api/tailbound';
import { periodOf } from '../../problem/period';
import type { Dataset } from '../../state/dataset';
import { settings } from '../../state/store';
import { formatNumber } from '../../ui/charts/format';

// A long table's dates take too long to read at every report of a search.
const periods = new WeakMap<Dataset, Period | null>();

export function periodIn(dataset: Dataset): Period | null {
  if (!periods.has(dataset)) periods.set(dataset, periodOf(dataset.labels));
  return periods.get(dataset)!;
}

/** The portfolio's worth, where it is given and the losses are fractions of it. */
export function worthOf({ unit }: Dataset): number | undefined {
  return unit === 'fraction' ? settings.value.value : undefined;
}

export function inMoney(loss: number, dataset: Dataset): string | null {
  const worth = worthOf(dataset);
  return worth === undefined ? null : formatNumber(worth * loss);
}
