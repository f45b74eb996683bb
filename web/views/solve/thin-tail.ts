import { formatCount } from '../../charts/format';
import type { Evaluation } from '../../solver/result';

/**
 * An optimum of n weights rests on about n scenarios that tie with its VaR, beside the k above it.
 * New data exceed that VaR about (k + n) / k times as often as promised: a fifth more at k = 5n.
 */
const SCENARIOS_PER_ASSET = 5;

/** A warning for an optimised portfolio whose tail is too thin to trust. */
export function thinTailWarning({ point, varRank }: Evaluation): string | undefined {
  const tail = varRank - 1;
  if (tail >= SCENARIOS_PER_ASSET * point.length) return undefined;
  const few =
    tail === 0
      ? 'No scenario lies'
      : `Only ${formatCount(tail, 'scenario')} ${tail === 1 ? 'lies' : 'lie'}`;
  return (
    `${few} beyond this VaR, for ${formatCount(point.length, 'asset')}. So thin a tail is easy ` +
    'to fit by chance: expect larger losses on new data.'
  );
}
