// HiGHS on a formulation that shares nothing with the core's, as an independent answer.
import loadHighs from 'highs';
import type { PortfolioProblem } from '../../web/problem/problem';

const highs = await loadHighs();

/** The optimum of an LP file, or `null` when it is infeasible. */
export function solveWithHighs(text: string) {
  const exact = { mip_rel_gap: 0, mip_abs_gap: 0, mip_feasibility_tolerance: 1e-9 };
  const answer = highs.solve(text, exact);
  if (answer.Status === 'Infeasible') return null;
  if (answer.Status !== 'Optimal') throw new Error(`HiGHS ended with ${answer.Status}.`);
  return answer;
}

const sum = (coefficients: number[], name: string) =>
  coefficients.map((a, i) => `${a < 0 ? '-' : '+'} ${Math.abs(a)} ${name}${i}`).join(' ');

/**
 * Scenario s counts c_s ≥ Ψ_α(loss − m) towards the tail: either it is given up, with c_s ≥ b_s = 1,
 * or loss − m ≤ α (c_s − 1). The optimum is `null` when there is no feasible point.
 */
export function oracleOptimum(problem: PortfolioProblem) {
  const { scenarios, alpha, beta, goal, minWeights, maxWeights, minReturn } = problem;
  const { names, count, values, probabilities } = scenarios;
  const rows = Array.from({ length: count }, (_, s) => [
    ...values.subarray(s * names.length, (s + 1) * names.length),
  ]);
  const masses = rows.map((_, s) => probabilities?.[s] ?? 1);
  const total = masses.reduce((a, b) => a + b);
  const returns =
    problem.expectedReturns ??
    names.map((_, j) => -rows.reduce((mean, row, s) => mean + (masses[s] * row[j]) / total, 0));
  const leverage = names.reduce((all, _, j) => all + Math.max(-minWeights[j], maxWeights[j]), 0);
  const reach = leverage * Math.max(...values.map(Math.abs));
  const level =
    goal.kind === 'least-var' ? null : goal.kind === 'best-return' ? goal.varLimit : goal.lossLimit;
  const big = 2 * reach + Math.abs(level ?? 0) + alpha;

  const shares = masses.map((mass) => mass / total);
  const objectives = {
    'least-var': 'Minimize\n m',
    'best-return': `Maximize\n ${sum(returns, 'x')}`,
    'least-probability': `Minimize\n ${sum(shares, 'c')}`,
  };
  const limits = [
    ...problem.constraints,
    { coefficients: names.map(() => 1), lower: 1, upper: 1 },
    { coefficients: returns, lower: minReturn ?? -Infinity, upper: Infinity },
  ];
  const lines = [
    objectives[goal.kind],
    'Subject To',
    ...limits.flatMap(({ coefficients, lower, upper }) => [
      lower > -Infinity ? `${sum(coefficients, 'x')} >= ${lower}` : '',
      upper < Infinity ? `${sum(coefficients, 'x')} <= ${upper}` : '',
    ]),
    ...rows.flatMap((row, s) => [
      `${sum(row, 'x')} - m - ${alpha} c${s} - ${big} b${s} <= ${0 - alpha}`,
      `c${s} - b${s} >= 0`,
    ]),
    goal.kind === 'least-probability' ? '' : `${sum(masses, 'c')} <= ${(1 - beta + 1e-11) * total}`,
    'Bounds',
    level === null ? `${-reach} <= m <= ${reach + alpha}` : `m = ${level}`,
    ...names.map((_, j) => `${minWeights[j]} <= x${j} <= ${maxWeights[j]}`),
    ...rows.map((_, s) => `0 <= c${s} <= 1`),
    'Binaries',
    ...rows.map((_, s) => `b${s}`),
    'End',
  ];
  return solveWithHighs(lines.join('\n'))?.ObjectiveValue ?? null;
}
