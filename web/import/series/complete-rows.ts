import { InputError } from '../../problem/input-error';
import type { Kind } from '../choices';
import type { Reading } from '../reading';
import { count, list } from '../wording';
import type { Asset } from './assets';
import type { Panel } from './join';

function rowsWithAll(columns: Float64Array[], length: number): Int32Array {
  const complete = new Uint8Array(length).fill(1);
  for (const column of columns) {
    for (let row = 0; row < length; row++) if (Number.isNaN(column[row])) complete[row] = 0;
  }
  return new Int32Array(length).map((_, row) => row).filter((row) => complete[row]);
}

function gapsIn(column: Float64Array): number {
  return column.reduce((gaps, value) => gaps + Number(Number.isNaN(value)), 0);
}

/** Names the assets that stand in the way: those that end early, or else those with most gaps. */
function noCommonRows(assets: Asset[], panel: Panel, needed: number, reading: Reading): InputError {
  const entries = assets.map((asset, at) => {
    const column = panel.columns[at] ?? new Float64Array();
    return { asset, column, gaps: gapsIn(column), end: column.findLastIndex(Number.isFinite) };
  });
  const kept: typeof entries = [];
  const blocking: typeof entries = [];
  let common = Array.from({ length: panel.length }, (_, row) => row);
  for (const entry of entries.toSorted((a, b) => b.end - a.end || a.gaps - b.gaps)) {
    const shared = common.filter((row) => !Number.isNaN(entry.column[row]));
    if (shared.length >= needed) common = shared;
    (shared.length >= needed ? kept : blocking).unshift(entry);
  }
  const culprits = blocking.map(({ asset: { name, span } }) =>
    span ? `${name} (${span.from} to ${span.to})` : name,
  );
  const names = entries.filter((entry) => kept.includes(entry)).map(({ asset }) => asset.name);
  const unit = panel.times ? 'dates' : 'rows';
  return reading.question(
    `Too few ${unit} have a number for every asset. Leave out ${list(culprits, 12)}.`,
    'assets',
    names.length > 0
      ? [{ value: names, label: `Keep the other ${count(names.length, 'asset')}` }]
      : [],
  );
}

/** The rows in which every asset has a number. Says how many were lost, and to which asset. */
export function completeRows(
  assets: Asset[],
  panel: Panel,
  kind: Kind,
  reading: Reading,
): Int32Array {
  const needed = kind === 'prices' ? 2 : 1;
  if (panel.length < needed) {
    throw new InputError(
      'One row of prices gives no return. Bring at least two, or widen the dates.',
    );
  }
  const columns = panel.columns.slice(0, assets.length);
  const rows = rowsWithAll(columns, panel.length);
  if (rows.length < needed) throw noCommonRows(assets, panel, needed, reading);
  if (rows.length === panel.length) return rows;

  const causes = columns
    .map((column, at) => ({ name: assets[at]?.name ?? '', column, gaps: gapsIn(column) }))
    .filter(({ gaps }) => gaps > 0)
    .sort((a, b) => b.gaps - a.gaps)
    .map(({ name, column, gaps }) => {
      const first = panel.describe(column.findIndex(Number.isNaN));
      return `${name} (${gaps > 1 ? `${gaps.toLocaleString('en-US')}, first ` : ''}${first})`;
    });
  const lost = (panel.length - rows.length).toLocaleString('en-US');
  reading.note(
    `Left out ${lost} of ${count(panel.length, panel.times ? 'date' : 'row')} with no ` +
      `${kind === 'prices' ? 'price' : 'number'} for ${list(causes, 4)}.`,
  );
  return rows;
}
