// The sizes that `npm run bench -- sizes` could not prove within a minute.
import { unproved } from '../../../docs/sizes.json';

/** A tail this near to one that failed is no safer. */
const TAIL_MARGIN = 0.8;

/** The sweep has α = 0 and half the VaR. An α nearer to the first gets the limits of both. */
export function isProofUnlikely(
  assets: number,
  tail: number,
  alpha: number,
  valueAtRisk: number,
): boolean {
  const { exact, smooth } = unproved;
  const sizes = alpha === 0 ? exact : alpha < valueAtRisk / 4 ? [...exact, ...smooth] : smooth;
  return sizes.some((size) => assets >= size.assets && tail >= TAIL_MARGIN * size.tail);
}
