import { formatAmount, type Unit } from '../../charts/format';
import { methodColour } from '../../charts/methods';
import type { Method } from '../../solver/problem';

/** A figure in a sentence, in its method's colour. */
export function Amount({ of, value, unit }: { of: Method; value: number; unit: Unit }) {
  return <strong style={{ color: methodColour(of) }}>{formatAmount(value, unit)}</strong>;
}
