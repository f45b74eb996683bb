import * as v from 'valibot';
import { viewState } from '../../state/store';

/** Links store this record. */
const ExploreSchema = v.object({
  study: v.optional(v.picklist(['alpha', 'beta', 'frontier', 'unseen']), 'alpha'),
  /** For each solve, in seconds. */
  timeLimit: v.optional(v.pipe(v.number(), v.gtValue(0)), 5),
  share: v.optional(v.pipe(v.number(), v.gtValue(0), v.ltValue(1)), 0.5),
  rows: v.optional(v.picklist(['last', 'spread']), 'last'),
});

export const explore = viewState('explore', ExploreSchema, v.parse(ExploreSchema, {}));

export type StudyName = typeof explore.value.study;
