import type { Reading } from '../reading';
import type { Asset } from '../series/assets';
import type { Panel } from '../series/join';
import { KIND_OPTIONS } from '../series/kind';

/** Its rows are named as its columns are, or it is symmetric, perhaps with one half left empty. */
function isMatrix(assets: Asset[], { columns, labels, times, length }: Panel): boolean {
  const size = assets.length;
  if (times || size < 2 || length > size + 5) return false;
  if (
    labels &&
    assets.filter(({ name }) => /\D/.test(name) && labels.includes(name)).length >
      Math.max(1, size / 2)
  )
    return true;
  const mirrors = (a: number, b: number): boolean => !(Math.abs(a - b) > 1e-3 * Math.abs(a));
  return (
    size > 2 &&
    length === size &&
    assets.every(
      (_, i) =>
        columns[i]![i]! > 0 && columns[i]!.every((value, j) => mirrors(value, columns[j]![i]!)),
    )
  );
}

/** Covariances say nothing of the tail, and their rows are not scenarios. */
export function checkMatrix(assets: Asset[], panel: Panel, reading: Reading): void {
  const { kind } = reading.choices;
  if (kind === 'values' || !isMatrix(assets, panel)) return;
  const cause =
    'The table looks like a covariance or correlation matrix, whose rows are not scenarios. ' +
    'Bring the prices or returns that it was made from';
  if (kind || reading.rules === 1) return reading.warn('matrix', `${cause}.`);
  throw reading.question(`${cause}, or say what the numbers are.`, 'kind', KIND_OPTIONS);
}
