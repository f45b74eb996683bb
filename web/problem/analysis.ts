// What core/analysis/ answers. For a model, "loss" stands for the value of g.
import type { BacktestResult, Contributions } from '../api/tailbound';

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

/** Limits and constraints that cannot hold together, though without any one of them they can. */
export interface Conflict {
  /** In the user's words. A limit that many assets share counts as one member. */
  members: string[];
  /** Whether it is proved that no conflict has fewer members. */
  smallest: boolean;
  /** The members, the arithmetic where it is simple, and the cure. */
  message: string;
}

/** How a level that was promised on other scenarios holds on these. */
export interface UnseenTest {
  scenarios: number;
  /** How many losses exceed the level, and their probability. */
  violations: number;
  rate: number;
  /** Clopper and Pearson's exact 95% interval; `null` where the probabilities are unequal. */
  interval: [number, number] | null;
  var: number;
  cvar: number;
}

/** m_α over the portfolios of two or three assets. core/analysis/landscape.h gives the layout. */
export interface Landscape {
  steps: number;
  floors: number[];
  levels: Float64Array;
  /** Within the constraints, lowest first. */
  minima: { point: number[]; level: number }[];
}

/** Ψ_α(z) = Φ_α,1(z) − Φ_α,2(z) */
export interface RampPoint {
  z: number;
  phi1: number;
  phi2: number;
  psi: number;
}

/** Stretches of a table that are held out in turn. Copies of a row share a block. */
export interface Blocks {
  ofScenario: Float64Array;
  /** One for each block. A block may be empty. */
  probabilities: number[];
  /** How many different rows there are. */
  distinct: number;
  /** How many equally likely, independent scenarios the table is worth. */
  effective: number;
}

/** One value for each tested period of a backtest. */
export interface BacktestSeries {
  /** Before costs. A breach is a loss above the level. */
  losses: Float64Array;
  levels: Float64Array;
  /** After costs, at the period's end; `null` unless the losses are fractions. */
  growth: Float64Array | null;
  /** The fall from the highest value so far, as a fraction of it. */
  drawdown: Float64Array | null;
}

export interface BacktestScore extends Omit<
  BacktestResult,
  'assets' | 'fits' | 'notes' | 'warnings'
> {
  series: BacktestSeries;
}

/** Where a portfolio's risk comes from. core/analysis/risk_report.h gives the methods. */
export interface RiskReport {
  contributions: Contributions;
  /** The level's contributions are a mean over this many scenarios, those nearest the level. */
  neighbours: number;
  /** The VaR of a normal distribution with the portfolio's mean and variance. */
  normalVar: number;
  /** The ten largest losses, worst first. Scenarios count from 0. */
  worst: { scenario: number; loss: number }[];
}
