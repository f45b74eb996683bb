import { tickStep } from 'd3-array';

/**
 * A round α at which the smoothing shows, and the simplicial method soon ends. `scale` is that of
 * the losses. On the paper's example this is its α of 2.
 */
export function suggestedAlpha(scale: number): number {
  return tickStep(0, scale, 6);
}
