import * as v from 'valibot';
import { viewState } from '../../state/store';

const amount = v.optional(v.pipe(v.number(), v.finite()));

/** Links store this record. The study itself says what is wrong with a value. */
const BacktestSchema = v.object({ window: amount, step: amount, cost: amount });

export const backtest = viewState('backtest', BacktestSchema, {});

/** What an absent window and step mean for a history of `count` scenarios. Links rely on it. */
export function spansFor(count: number, given: { window?: number; step?: number }) {
  const window = given.window ?? Math.max(1, Math.min(500, Math.floor(count / 2)));
  return { window, step: given.step ?? Math.max(1, Math.ceil(window / 2)) };
}
