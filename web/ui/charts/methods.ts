import type { Method } from '../../problem/problem';

export const METHOD_NAMES: Record<Method, string> = {
  auto: 'Tailbound’s search',
  'simplicial-linear': 'Simplicial, linear relaxation',
  'simplicial-kelley': 'Simplicial, Kelley’s cuts',
  'outer-approximation': 'Outer approximation',
  convex: 'Convex approximation',
  cvar: 'Least CVaR',
  mip: 'Mixed-integer program',
  'equal-weight': 'Equal weights',
};

/** A CSS colour that follows the light or dark theme. */
export function methodColour(method: Method): string {
  return `var(--method-${method})`;
}
