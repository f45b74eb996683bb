// What the Solve view shows: the best portfolio of a search, beside those it is compared with.
import type { LossCharts, LossDistribution } from '../problem/loss-charts';
import type { Method, PortfolioProblem, Problem } from '../problem/problem';
import type { Evaluation, SolveResult } from '../problem/result';
import type { Dataset } from './dataset';
import { solver } from './solver';

/** Who chose a portfolio's weights: a method, or the user by typing them. */
export type Maker = Method | 'typed';

export interface Portfolio {
  maker: Maker;
  evaluation: Evaluation;
  distribution: LossDistribution;
}

export interface Question<Kind extends Problem = PortfolioProblem> {
  dataset: Dataset;
  problem: Kind;
  method: Method;
}

/** All of it is about one question, which may no longer be the one in the controls. */
export interface Answer extends Question {
  /** `null` if the search had not ended. */
  result: SolveResult | null;
  best: Portfolio;
  rivals: Portfolio[];
  /** The grid of the portfolios' violation curves. */
  levels: number[];
  /** Of `best` alone, so that a rival's far tail does not squeeze its histogram. */
  own: LossCharts;
}

export interface Candidate {
  maker: Maker;
  point: number[];
}

/** Has the core work out the figures of the candidates, of which the first is the best. */
export async function describe(
  question: Question,
  result: SolveResult | null,
  candidates: [Candidate, ...Candidate[]],
): Promise<Answer> {
  const { problem } = question;
  const points = candidates.map(({ point }) => point);
  const [own, { levels, distributions }, ...evaluations] = await Promise.all([
    solver.call('lossCharts', problem, points.slice(0, 1)),
    solver.call('lossCharts', problem, points),
    ...points.map(
      (point, i) => (i === 0 && result?.solution) || solver.call('evaluate', problem, point),
    ),
  ]);
  const [best, ...rivals] = candidates.map(({ maker }, i) => ({
    maker,
    evaluation: evaluations[i]!,
    distribution: distributions[i]!,
  }));
  return { ...question, result, best: best!, rivals, levels, own };
}

/** The same portfolios, once their search has ended. This needs no work of the core. */
export function withResult(answer: Answer, result: SolveResult | null): Answer {
  if (!result?.solution || result === answer.result) return answer;
  return { ...answer, result, best: { ...answer.best, evaluation: result.solution } };
}
