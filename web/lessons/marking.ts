import { isTrue, parseSum, valueOf } from './formula';
import { lookupIn } from './instance';
import type { Laboratory } from './laboratory';

/** A number, or weights where the question has a goal. */
export type Reply = number | number[];

/** So that a reply at the very edge of the tolerance is not lost to binary arithmetic. */
const ROUNDING = 1e-12;

export async function modelReply(laboratory: Laboratory): Promise<Reply> {
  const { question } = laboratory.lesson;
  return 'goal' in question
    ? (await laboratory.trial(question.solution)).evaluation.point
    : valueOf(parseSum(question.answer), lookupIn(laboratory));
}

/** `broken` lists the limits that the student's weights break. Sliders have no say in the mark. */
export async function mark(
  laboratory: Laboratory,
  reply: Reply,
): Promise<{ isRight: boolean; broken: string[] }> {
  const { question, experiment } = laboratory.lesson;
  if ('goal' in question) {
    const moves = { weights: [reply].flat() };
    const { feasible, broken } = (await laboratory.trial(experiment.weights!, moves)).evaluation;
    return {
      isRight: feasible && (await isTrue(question.goal, lookupIn(laboratory, moves))),
      broken,
    };
  }
  const answer = Number(await modelReply(laboratory));
  const slack = question.tolerance + ROUNDING * Math.abs(answer);
  return { isRight: Math.abs(Number(reply) - answer) <= slack, broken: [] };
}
