// What the core computes for charts. For a general program, "loss" stands for the value of g.

/** The losses of one point, on the grids of its `LossCharts`. */
export interface LossDistribution {
  /** The probability of each bin, from `edges[i]` to `edges[i + 1]`. */
  bins: number[];
  /** The probability left outside the range, on each side. */
  below: number;
  above: number;
  /** The least and the largest loss, which may lie far outside the range. */
  best: number;
  worst: number;
  /** The probability of a loss above each of `levels`. It is a falling step function. */
  violation: number[];
  /** Σ p_s Ψ_α(loss_s − level) at each of `levels`. It equals `violation` at α = 0. */
  smoothed: number[];
}

/**
 * Several points on one range. The range leaves out far tails, but holds each point's VaR and
 * level m, and its CVaR unless that would squeeze the rest into less than a fifth of the range.
 */
export interface LossCharts {
  /** Round numbers, equally spaced. The first and the last are the ends of the range. */
  edges: number[];
  /** Rising over the range. They include each point's VaR and m. */
  levels: number[];
  /** One for each point. */
  distributions: LossDistribution[];
}

/** Figures of a table of losses, for the ranges of sliders. */
export interface AssetSummary {
  /** Minus each asset's mean loss. */
  meanReturns: number[];
  /** Each asset's interquartile range of losses or, where that is 0, its whole range. */
  scales: number[];
  /** The median of the positive `scales`; 1 when there is none. */
  scale: number;
}
