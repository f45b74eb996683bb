// What the core answers about a model. docs/model-language.md describes the text.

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

/** See core/language/region_map.h. */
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
