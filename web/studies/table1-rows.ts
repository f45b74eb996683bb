// The rows of the paper's Table 1, how we rerun each, and the figures that it prints.
import type { Method, SolveOptions } from '../problem/problem';

export const COUNTS = [100, 1000, 10_000] as const;
export type Count = (typeof COUNTS)[number];

/** VaR, violation probability and time, as printed. */
type Printed = [string, string, string];

export interface Row {
  label: string;
  alpha: number;
  options: SolveOptions & { method: Method };
  /** Absent for the row that we add. */
  printed?: Record<Count, Printed>;
}

export const EPSILON = 0.5;

function printed(few: Printed, more: Printed, most: Printed): Record<Count, Printed> {
  return { 100: few, 1000: more, 10_000: most };
}

const linear = { method: 'simplicial-linear', absGap: EPSILON } as const;
const kelley = { method: 'simplicial-kelley', absGap: EPSILON } as const;

export const ROWS: Row[] = [
  {
    label: '(a) Linear relaxation, α = 2',
    alpha: 2,
    options: linear,
    printed: printed(
      ['3.53', '0.076', '408.1'],
      ['4.04', '0.070', '6816.3'],
      ['4.38', '0.073', '4730.9'],
    ),
  },
  {
    label: '(a) Linear relaxation, α = 5',
    alpha: 5,
    options: linear,
    printed: printed(
      ['3.57', '0.044', '57.3'],
      ['4.08', '0.050', '239.4'],
      ['4.40', '0.048', '331.7'],
    ),
  },
  {
    label: '(b) Kelley’s method, α = 2',
    alpha: 2,
    options: kelley,
    printed: printed(
      ['3.45', '0.074', '573.1'],
      ['4.03', '0.071', '6332.6'],
      ['4.38', '0.073', '6539.1'],
    ),
  },
  {
    label: '(b) Kelley’s method, α = 5',
    alpha: 5,
    options: kelley,
    printed: printed(
      ['3.58', '0.040', '80.8'],
      ['4.10', '0.047', '386.9'],
      ['4.39', '0.050', '618.5'],
    ),
  },
  {
    label: '(c) Convex approximation',
    alpha: 0,
    options: { method: 'convex' },
    printed: printed(['5.18', '0.038', '0.3'], ['5.26', '0.037', '0.3'], ['5.45', '0.039', '0.5']),
  },
  {
    label: '(d) CVaR minimisation',
    alpha: 0,
    options: { method: 'cvar' },
    printed: printed(['4.89', '–', '0.1'], ['5.22', '–', '0.1'], ['5.45', '–', '0.9']),
  },
  {
    label: '(e) MIP formulation',
    alpha: 0,
    options: { method: 'mip', bigM: 'single', localSearch: false },
    printed: printed(
      ['3.24', '0.100', '2.1'],
      ['–', '–', 'over 10 hours'],
      ['–', '–', 'out of memory'],
    ),
  },
  { label: 'Exact optimum, by Tailbound', alpha: 0, options: { method: 'auto' } },
];
