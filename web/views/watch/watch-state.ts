import * as v from 'valibot';
import { viewState } from '../../state/store';

const count = (least: number) => v.pipe(v.number(), v.integer(), v.minValue(least));

/** Links store this record. */
const WatchSchema = v.object({
  search: v.optional(
    v.picklist(['weights', 'scenarios', 'simplicial-linear', 'simplicial-kelley']),
    'weights',
  ),
  shown: v.optional(v.picklist([2, 3, 'all']), 3),
  /** Names that the data lacks are replaced by its first assets. */
  assets: v.optional(v.array(v.string()), () => []),
  /** Whether the mandate also binds when some assets are left out. */
  keepsLimits: v.optional(v.boolean(), false),
  /** How many of the first scenarios are used. */
  scenarios: v.optional(count(1)),
  localSearch: v.optional(v.boolean(), false),
  /** The absolute gap of the simplicial method. */
  epsilon: v.optional(v.pipe(v.number(), v.gtValue(0))),
  /** How many nodes have been played. */
  step: v.optional(count(0), 0),
});

export type WatchState = v.InferOutput<typeof WatchSchema>;

export const watch = viewState('watch', WatchSchema, v.parse(WatchSchema, {}));

export function changeWatch(part: Partial<WatchState>): void {
  watch.value = { ...watch.value, ...part };
}
