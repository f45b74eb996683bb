// A model's text, and what the core answers about it. See docs/model-language.md.

/** A stretch of one line. Lines and columns count from 1, in Unicode code points. */
export interface Span {
  line: number;
  column: number;
  length: number;
}

export interface ModelError extends Span {
  /** The cause, then the cure. */
  message: string;
}

export interface ModelOutline {
  /** In the order of a point's values. */
  variables: string[];
  maximises: boolean;
  /** Whether `mip` can solve it. */
  isLinear: boolean;
  /** The number after `with probability`. */
  beta: number;
  /** The typical size of the chance constraint's slack, which is the unit of α. */
  scale: number;
}

export interface ModelCheck {
  errors: ModelError[];
  /** Empty when the text does not parse. */
  latex: string;
  /** `null` while there are errors. */
  outline: ModelOutline | null;
}

/** How one line of the chance constraint fares at a point. */
export interface LineFailures extends Span {
  probability: number;
  /** Those in which it fails, counted from 0, and by how much. */
  scenarios: number[];
  shortfalls: number[];
}

/** See core/analysis/region_map.h. */
export interface RegionMap {
  lower: [number, number];
  upper: [number, number];
  side: number;
  exact: Float64Array;
  conservative: Float64Array;
  convex: Float64Array;
  certain: Float64Array;
  objective: Float64Array;
}

/** The β slider and the number after "with probability" are one setting. */
const PROBABILITY =
  /^([^\S\n]*with[^\S\n]+probability\s*:?\s*(?:>=|≥)?\s*)([\d.]+(?:e[-+]?\d+)?)(%?)/im;

/** `undefined` unless the text has a probability between 0 and 1. */
export function betaOf(text: string): number | undefined {
  const [, , digits, percent] = PROBABILITY.exec(text) ?? [];
  const beta = Number(digits) / (percent ? 100 : 1);
  return beta > 0 && beta < 1 ? beta : undefined;
}

/** A faulty probability stays, for its error to be shown. */
export function withBeta(text: string, beta: number): string {
  if ((betaOf(text) ?? beta) === beta) return text;
  return text.replace(PROBABILITY, (_, heading: string) => heading + String(beta));
}
