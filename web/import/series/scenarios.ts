import { InputError } from '../../problem/input-error';
import { DAY, isoDay, isoMoment } from '../cells/date-text';
import { UNDO_CUMULATIVE } from '../checks/moves';
import type { Kind } from '../choices';
import type { Imported } from '../imported';
import { LIMITS, tooManyCells, tooManyScenarios } from '../limits';
import type { Reading } from '../reading';
import { count, quote } from '../wording';
import type { Asset } from './assets';
import type { Panel } from './join';

function checkPrices(assets: Asset[], panel: Panel, rows: Int32Array, reading: Reading): void {
  for (const [at, { name }] of assets.entries()) {
    const column = panel.columns[at] ?? new Float64Array();
    const bad = rows.find((row) => column[row]! <= 0);
    if (bad === undefined) continue;
    const fault =
      `${quote(name)} has the price ${String(column[bad])} ${panel.times ? 'on' : 'in'} ` +
      `${panel.describe(bad)}, and a price at or below zero has no simple return. Correct or ` +
      `empty that cell, leave out the asset${panel.times ? ' or the date' : ''}, or say that ` +
      `the numbers are not prices.${bad < rows[0]! + 20 ? ` If they are cumulative returns: ${UNDO_CUMULATIVE}` : ''}`;
    const time = panel.times?.[bad];
    if (time === undefined || bad <= (rows[1] ?? 0)) throw new InputError(fault);
    const eve = isoDay(time - DAY);
    throw reading.question(fault, 'to', [{ value: eve, label: `End on ${eve}` }]);
  }
}

/** The scenarios that have a positive probability, as positions in `rows`. */
function weighted(
  panel: Panel,
  weights: Float64Array,
  rows: Int32Array,
  reading: Reading,
): Int32Array {
  const negative = rows.find((row) => (weights[row] ?? 0) < 0);
  if (negative !== undefined) {
    throw new InputError(`The probability of ${panel.describe(negative)} is negative. Correct it.`);
  }
  const kept = Int32Array.from(rows.keys()).filter((at) => (weights[rows[at] ?? 0] ?? 0) > 0);
  if (kept.length === 0) {
    throw new InputError(
      'No scenario has a probability above zero. Fill that column, or remove it.',
    );
  }
  if (kept.length < rows.length) {
    reading.note(
      `Left out ${count(rows.length - kept.length, 'row')} with a probability of zero or none.`,
    );
  }
  const total = kept.reduce((sum, at) => sum + (weights[rows[at] ?? 0] ?? 0), 0);
  if (Math.abs(total - 1) > 1e-3) {
    reading.note(`The probabilities add up to ${total.toPrecision(4)}, and are scaled to 1.`);
  }
  return kept;
}

function noteUnnamedProbabilities(assets: Asset[], panel: Panel, reading: Reading): void {
  for (const [at, { name }] of assets.entries()) {
    const column = panel.columns[at] ?? new Float64Array();
    if (!column.every((value) => value >= 0 && value < 1)) continue;
    if (Math.abs(column.reduce((sum, value) => sum + value, 0) - 1) > 1e-4) continue;
    reading.note(
      `${quote(name)} adds up to 1, but was read as an asset. To weight the scenarios by it, ` +
        'name it "probability".',
    );
  }
}

/** `panel` has a column for each asset, and one more where there are probabilities. */
export function toScenarios(
  assets: Asset[],
  panel: Panel,
  complete: Int32Array,
  kind: Kind,
  reading: Reading,
): Pick<Imported, 'scenarios' | 'labels' | 'dated'> {
  if (kind === 'prices') checkPrices(assets, panel, complete, reading);
  // A return belongs to the row at which it ends; the row before is one place back in `complete`.
  const ends = kind === 'prices' ? complete.subarray(1) : complete;
  const weights = panel.columns[assets.length];
  if (!weights && kind !== 'values') noteUnnamedProbabilities(assets, panel, reading);
  const kept = weights ? weighted(panel, weights, ends, reading) : Int32Array.from(ends.keys());
  const rows = kept.map((at) => ends[at] ?? 0);
  if (rows.length > LIMITS.scenarios) {
    throw tooManyScenarios(`The table, with ${count(rows.length, 'scenario')},`);
  }
  if (rows.length * assets.length > LIMITS.cells) throw tooManyCells('The table');

  const { logReturns } = reading.choices;
  const values = new Float64Array(rows.length * assets.length);
  for (const [j, { name }] of assets.entries()) {
    const column = panel.columns[j] ?? new Float64Array();
    for (let s = 0; s < rows.length; s++) {
      let value = column[rows[s] ?? 0] ?? NaN;
      if (kind === 'prices') value = 1 - value / (column[complete[kept[s] ?? 0] ?? 0] ?? NaN);
      else if (kind === 'returns') value = 0 - (logReturns ? Math.expm1(value) : value);
      if (!Number.isFinite(value)) {
        const place = panel.describe(rows[s] ?? 0);
        throw new InputError(
          `${quote(name)} is too large to compute with at ${place}. Correct it.`,
        );
      }
      values[s * assets.length + j] = value;
    }
  }
  const { times, labels } = panel;
  const labelOf = (row: number): string =>
    times ? isoMoment(times[row] ?? 0) : (labels?.[row] ?? '');
  return {
    scenarios: {
      names: assets.map(({ name }) => name),
      count: rows.length,
      values,
      ...(weights && { probabilities: Float64Array.from(rows, (row) => weights[row] ?? NaN) }),
    },
    labels: (times ?? labels) ? Array.from(rows, labelOf) : null,
    dated: times !== null,
  };
}
