import type { Answer } from '../../state/answer';
import { dataset } from '../../state/store';
import { lazy } from '../../ui/controls/lazy';

/**
 * An optimum of n weights rests on about n scenarios that tie with its VaR, beside the k above it.
 * New data exceed that VaR about (k + n) / k times as often as promised: a fifth more at k = 5n.
 */
const SCENARIOS_PER_ASSET = 5;

const WarningNotices = lazy(async () => (await import('./WarningNotices')).WarningNotices);

/** Equal weights were fitted to nothing, so they need only the tail that any VaR does. */
function hasThinTail({ best: { evaluation }, method }: Answer): boolean {
  const fitted = method === 'equal-weight' ? 1 : evaluation.point.length;
  return evaluation.varRank - 1 < SCENARIOS_PER_ASSET * fitted;
}

/** Why the figures on screen may be wrong: what the data shows, and the tail of the answer. */
export function Warnings({ answer }: { answer?: Answer | null }) {
  const thin = answer && hasThinTail(answer) ? answer : null;
  return thin || dataset.value?.imported?.warnings.length ? <WarningNotices thin={thin} /> : null;
}
