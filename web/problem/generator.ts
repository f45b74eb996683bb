// What the seeded generator is asked. Links and files store these records; see docs/generator.md.
import * as v from 'valibot';
import { LARGEST_TABLE } from './table-size';

export const MOST_SEED = 2 ** 32 - 1;
export const MOST_GENERATED_SCENARIOS = LARGEST_TABLE.scenarios;
const LARGEST = 1e12;

const rule =
  (name: string, text: string) =>
  ({ received }: { received: string }): string =>
    `${name} is ${received}; it must be ${text}.`;

function between(name: string, least: number, most: number): v.GenericSchema<number> {
  const message = rule(name, `a number from ${least} to ${most}`);
  return v.pipe(v.number(message), v.minValue(least, message), v.maxValue(most, message));
}

function whole(name: string, least: number, most: number): v.GenericSchema<number> {
  return v.pipe(between(name, least, most), v.integer(rule(name, 'a whole number')));
}

const amount = (name: string): v.GenericSchema<number> => between(name, -LARGEST, LARGEST);

/** The distribution of one asset's loss: positive is bad. */
const DistributionSchema = v.variant(
  'kind',
  [
    v.strictObject({
      kind: v.literal('normal'),
      mean: amount('The mean'),
      deviation: between('The standard deviation', 0, LARGEST),
    }),
    v.strictObject({
      kind: v.literal('student-t'),
      location: amount('The location'),
      scale: between('The scale', 0, LARGEST),
      degrees: between('The number of degrees of freedom', 1, 1000),
    }),
    v.strictObject({
      kind: v.literal('cauchy'),
      location: amount('The location'),
      /** The half-width at half-maximum. */
      scale: between('The scale', 0, LARGEST),
    }),
    v.pipe(
      v.strictObject({
        kind: v.literal('uniform'),
        low: amount('The low end'),
        high: amount('The high end'),
      }),
      v.check(({ low, high }) => low <= high, 'The low end is above the high end; swap them.'),
    ),
    v.strictObject({
      kind: v.literal('default'),
      probability: between('The probability of default', 0, 1),
      /** The loss on default, and the loss otherwise, which is negative for a coupon. */
      loss: amount('The loss on default'),
      otherwise: amount('The loss without default'),
    }),
  ],
  rule('The distribution', 'normal, student-t, cauchy, uniform or default'),
);

/** Draws of whole rows from a table, with replacement and by the rows' probabilities. */
export const BootstrapSchema = v.strictObject({
  seed: whole('The seed', 0, MOST_SEED),
  count: whole('The number of scenarios', 1, MOST_GENERATED_SCENARIOS),
});

export const GeneratorSchema = v.pipe(
  v.strictObject({
    ...BootstrapSchema.entries,
    /** Of the Gaussian copula, the same for every pair of assets. */
    correlation: between('The correlation', -1, 1),
    assets: v.pipe(
      v.array(
        v.strictObject({
          name: v.pipe(v.string(), v.nonEmpty('An asset has no name; give it one.')),
          distribution: DistributionSchema,
        }),
      ),
      v.minLength(1, 'There are no assets; add one.'),
      v.maxLength(LARGEST_TABLE.assets, `Use at most ${LARGEST_TABLE.assets} assets.`),
      v.check(
        (assets) => new Set(assets.map(({ name }) => name)).size === assets.length,
        'Two assets have the same name; rename one.',
      ),
    ),
  }),
  v.check(
    ({ correlation, assets }) => correlation >= leastCorrelation(assets.length),
    ({ input: { correlation, assets } }) =>
      `The correlation is ${correlation}; among ${assets.length} assets it cannot be below ` +
      `−1/${assets.length - 1}.`,
  ),
);

export type Distribution = v.InferOutput<typeof DistributionSchema>;
export type Bootstrap = v.InferOutput<typeof BootstrapSchema>;
export type GeneratorSpec = v.InferOutput<typeof GeneratorSchema>;

/** The least correlation that every pair of so many assets can share. */
export function leastCorrelation(assets: number): number {
  return -1 / Math.max(1, assets - 1);
}
