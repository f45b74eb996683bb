// Problem (14) of Takano and Gotoh.
import type { Distribution, GeneratorSpec } from './generator';

const CAUCHY: Distribution = { kind: 'cauchy', location: 0, scale: 2 };
const UNIFORM: Distribution = { kind: 'uniform', low: -12.5, high: 12.5 };

/** The paper draws 100, 1,000 and 10,000 scenarios, and does not publish them. */
export const PAPER_GENERATOR: GeneratorSpec = {
  seed: 1,
  count: 1000,
  correlation: 0,
  assets: [CAUCHY, CAUCHY, UNIFORM, UNIFORM, UNIFORM].map((distribution, i) => ({
    name: `A${i + 1}`,
    distribution,
  })),
};

export const PAPER_SETTINGS = {
  beta: 0.9,
  minWeight: 0,
  maxWeight: 0.49,
  expectedReturns: [1.25, 1.1, 1.25, 1.1, 1.25],
  minReturn: 1.2,
};
