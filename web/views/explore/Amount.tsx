import { unprovedLabel, type Solved } from '../../studies/sweeps';
import { formatAmount, type Unit } from '../../ui/charts/format';
import { methodColour } from '../../ui/charts/methods';

/** A point's figure in a sentence, in its method's colour. */
export function Amount({ of, value, unit }: { of: Solved; value: number; unit: Unit }) {
  return (
    <>
      <strong style={{ color: methodColour(of.method) }}>{formatAmount(value, unit)}</strong>
      {unprovedLabel(of)}
    </>
  );
}
