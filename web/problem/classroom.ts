// What the core computes for the views that explain and explore.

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
