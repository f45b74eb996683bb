// What an investor allows and wants, in their own words. Links and files store this record.
import * as v from 'valibot';

const notANumber = ({ received }: v.BaseIssue<unknown>): string =>
  `${received} is not a number. Write one without quotes, such as 0.4 for 40%.`;
const amount = v.pipe(v.number(notANumber), v.finite(notANumber));
const limits = { minWeight: v.optional(amount), maxWeight: v.optional(amount) };

/** What an asset has of its own. An absent limit is the mandate's; an absent return, the mean. */
const AssetTermsSchema = v.strictObject({
  name: v.string(),
  ...limits,
  expectedReturn: v.optional(amount),
});

/** Limits on a sum of weights. Groups may overlap, and typed constraints may name them. */
const GroupSchema = v.strictObject({ name: v.string(), assets: v.array(v.string()), ...limits });

const GoalSchema = v.variant('kind', [
  v.strictObject({ kind: v.literal('least-var') }),
  v.strictObject({ kind: v.literal('best-return'), varLimit: amount }),
  v.strictObject({ kind: v.literal('least-probability'), lossLimit: amount }),
]);

/** Strict, because a misspelt limit must not be dropped in silence. */
export const MandateSchema = v.strictObject({
  minWeight: v.optional(amount, 0),
  maxWeight: v.optional(amount, 1),
  minReturn: v.optional(amount),
  assets: v.optional(v.array(AssetTermsSchema), () => []),
  groups: v.optional(v.array(GroupSchema), () => []),
  /** Linear constraints such as `AAPL + MSFT <= 30%`, one a line. */
  constraints: v.optional(v.string(), ''),
  goal: v.optional(GoalSchema, () => ({ kind: 'least-var' as const })),
});

export type Mandate = v.InferOutput<typeof MandateSchema>;
export type AssetTerms = v.InferOutput<typeof AssetTermsSchema>;
export type Group = v.InferOutput<typeof GroupSchema>;

export const DEFAULT_MANDATE: Mandate = v.parse(MandateSchema, {});
