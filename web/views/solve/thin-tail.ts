import { formatCount } from '../../ui/charts/format';
import { describeTail, tailWarnings, type Warning } from '../../import/warning';
import type { Evaluation } from '../../problem/result';

/**
 * An optimum of n weights rests on about n scenarios that tie with its VaR, beside the k above it.
 * New data exceed that VaR about (k + n) / k times as often as promised: a fifth more at k = 5n.
 */
const SCENARIOS_PER_ASSET = 5;

/** The record's warning. The page, which can test a fit, also doubts weights fitted to a longer tail. */
export function thinTail({ point, varRank }: Evaluation, isFitted: boolean): Warning[] {
  const tail = varRank - 1;
  if (!isFitted || point.length < 2 || tail >= SCENARIOS_PER_ASSET * point.length)
    return tailWarnings(varRank);
  const message =
    `${describeTail(tail)}, for ${formatCount(point.length, 'asset')}. So thin a tail is easy ` +
    'to fit by chance: expect larger losses on new data.';
  return [{ kind: 'thin-tail', message, asset: null, date: null }];
}
