// From the student's controls to what the laboratory is asked.
import type { Laboratory, Moves } from './laboratory';
import { assign } from './lesson';
import { valueAt } from './state-paths';

/** An untouched slider stands at the state's own value, or else at its first. */
export function positionsIn(
  { lesson, state }: Laboratory,
  { positions }: { positions?: (number | null)[] },
): number[] {
  return lesson.experiment.sliders.map(({ path, values }, i) => {
    const position = positions?.[i] ?? values.indexOf(valueAt(state, path[0]!) as number);
    return position in values ? position : 0;
  });
}

export function weightsIn({ lesson }: Laboratory, { weights }: Moves): number[] | undefined {
  const run = lesson.experiment.weights;
  const start = run === undefined ? undefined : (lesson.runs[run]!.point as number[]);
  return weights?.length === start?.length ? weights : start;
}

export function movesOf({ lesson }: Laboratory, positions: number[], weights?: number[]): Moves {
  const changes = lesson.experiment.sliders.map((it, i) => assign(it, it.values[positions[i]!]!));
  return { changes: Object.assign({}, ...changes), weights };
}

/** Sets one weight. The others share the rest in proportion, in whole percent, and so sum to 1. */
export function withWeight(weights: number[], asset: number, weight: number): number[] {
  const own = Math.round(100 * weight);
  const others = weights.map((it, j) => (j === asset ? 0 : Math.max(it, 1e-9)));
  const total = others.reduce((sum, it) => sum + it, 0);
  let [running, given] = [0, 0];
  return others.map((it, j) => {
    if (j === asset) return own / 100;
    running += it;
    const percent = Math.round(((100 - own) * running) / total) - given;
    given += percent;
    return percent / 100;
  });
}
