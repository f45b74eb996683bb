// The messages are the core's own, so a change of their wording shows here.
import { afterAll, expect, test, vi } from 'vitest';
import { createNodeSolver } from '../../web/runtime/node';
import type { PortfolioProblem } from '../../web/problem/problem';
import { brokenLimits, inPageWords } from '../../web/views/answer/core-words';

vi.mock('../../web/state/store', () => ({}));

const solver = createNodeSolver({ workers: 1 });
afterAll(() => solver.close());

// The mean returns are 0.1% and 0.3%. The assets' names are words of the command line.
const values = new Float64Array([0.01, -0.02, -0.012, 0.014]);
const PROBLEM: PortfolioProblem = {
  kind: 'portfolio',
  scenarios: { names: ['alpha', 'auto'], count: 2, values },
  beta: 0.95,
  alpha: 0,
  minWeights: [0, 0],
  maxWeights: [1, 1],
  constraints: [],
  goal: { kind: 'least-var' },
};
const WITHIN_NOTHING = { goal: { kind: 'best-return', varLimit: -1 } } as const;

test.each([
  [{ maxWeights: [0.2, 0.2] }, {}, 'Raise the maximum weight, or add assets'],
  [
    { minWeights: [0.6, 0], maxWeights: [0.5, 1] },
    {},
    'For alpha, the minimum weight (60%) is above the maximum weight (50%)',
  ],
  [{ maxWeights: [2e4, 1] }, {}, /^The maximum weight is 2M% for alpha.* −1M% and 1M%/],
  [{ minReturn: 0.005 }, {}, /“expected return ≥ 0\.5%”.*at most 0\.3%/],
  [
    {},
    { method: 'outer-approximation' },
    /^“Outer approximation” needs α.*Raise α.*“Tailbound’s search” or “Mixed-integer program”/,
  ],
  [WITHIN_NOTHING, { method: 'convex' }, 'choose “Tailbound’s search”.'],
  [
    { goal: { kind: 'least-probability', lossLimit: 0 } },
    { method: 'convex', lowerBeta: true },
    /^The lowering of β aims.*Switch the lowering of β off/,
  ],
] as [object, object, string | RegExp][])('%j with %j', async (terms, options, words) => {
  const message = await solver.solve({ ...PROBLEM, ...terms }, options).then(
    ({ notes }) => notes.join(' '),
    (error) => error.message,
  );
  expect(inPageWords(message, 'fraction')).toMatch(words);
});

test.each([
  ['fraction', '0.25%'],
  ['plain', '0.0025'],
] as const)('broken limits, with losses that are %s', async (unit, floor) => {
  const typed = { coefficients: [1, 0], lower: -Infinity, upper: 0.3, label: 'alpha ≤ 0.3' };
  const terms = { maxWeights: [0.49, 1], minReturn: 0.0025, constraints: [typed] };
  const problem = { ...PROBLEM, ...WITHIN_NOTHING, ...terms };
  const evaluation = await solver.call('evaluate', problem, [0.5, 0.5]);
  expect(brokenLimits(evaluation, { problem, dataset: { unit } })).toEqual([
    'alpha ≤ 49%',
    `expected return ≥ ${floor}`,
    'alpha ≤ 0.3',
    'the VaR limit, with probability 95%',
  ]);
});
