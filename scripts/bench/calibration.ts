// Chooses α on seeded samples, and tests each level on many fresh draws of the same distribution.
import { deviation, extent, mean, range } from 'd3-array';
import { print, tell } from '../../web/cli/terminal';
import type { GeneratorSpec } from '../../web/problem/generator';
import type { PortfolioProblem, Scenarios } from '../../web/problem/problem';
import { fullFit } from '../../web/studies/counted-fit';
import { chooseAlpha } from '../../web/studies/held-out';
import type { Means } from '../../web/studies/study';
import { problemOf, stockCase } from './cases';
import { table } from './report';
import { Runner } from './runner';

const SHAPES = [
  [5, 1000],
  [20, 250],
  [50, 260],
] as const;
const BETAS = [0.9, 0.95, 0.99];
const LEAST_TAIL = 5;
/** At 99% their own error is 3% of the rate. */
const FRESH_DRAWS = 100_000;
/** The mean rate may miss 1 − β by this share of it. */
const TOLERANCE = 0.25;

export interface CalibrationOptions {
  seed: number;
  samples: number;
  build: boolean;
}

/** The benchmark's stock-like losses, or normal ones with the same scales and correlation. */
function specOf(assets: number, count: number, isNormal: boolean, seed: number): GeneratorSpec {
  const spec = stockCase([assets, count, 0.95], seed).losses as GeneratorSpec;
  const normal = spec.assets.map(({ name, distribution: it }) => ({
    name,
    distribution:
      isNormal && it.kind === 'student-t'
        ? ({ kind: 'normal', mean: it.location, deviation: it.scale } as const)
        : it,
  }));
  return { ...spec, assets: normal };
}

async function trueRate(problem: PortfolioProblem, fresh: Scenarios, means: Means) {
  const { solution } = await fullFit(problem, {}, means);
  const unseen = { ...problem, scenarios: fresh };
  return (await means.solver.call('testUnseen', unseen, solution!.point, solution!.level)).rate;
}

const percent = (rate = NaN): string => `${(100 * rate).toFixed(2)}%`;

/** Prints the table, and returns whether every mean is within the tolerance. */
export async function calibrate({ seed, samples, build }: CalibrationOptions): Promise<boolean> {
  const { core: solver } = await Runner.prepare([], build);
  const means = { solver, signal: new AbortController().signal };
  const rows: string[][] = [];
  let holds = true;
  for (const [assets, count] of SHAPES) {
    for (const isNormal of [true, false]) {
      const spec = specOf(assets, count, isNormal, seed);
      const fresh = await solver.call('generate', { ...spec, count: FRESH_DRAWS }, count);
      for (const beta of BETAS.filter((it) => (1 - it) * count >= LEAST_TAIL)) {
        const rates: number[] = [];
        for (const sample of range(seed, seed + samples)) {
          const problem = await problemOf(
            { name: '', beta, losses: { ...spec, seed: sample } },
            solver,
          );
          const { alpha } = await chooseAlpha(problem, {}, means);
          rates.push(await trueRate({ ...problem, alpha }, fresh, means));
        }
        const ratio = mean(rates)! / (1 - beta);
        holds &&= Math.abs(ratio - 1) <= TOLERANCE;
        rows.push([
          ...[
            `${assets} × ${count.toLocaleString('en-US')}`,
            isNormal ? 'normal' : 't(4)',
            String(beta),
          ],
          ...[percent(mean(rates)), ratio.toFixed(2), percent(deviation(rates))],
          extent(rates).map(percent).join(' to '),
        ]);
        tell(rows.at(-1)!.join(', '));
      }
    }
  }
  print(table(['Shape', 'Losses', 'β', 'Mean rate', 'Over 1 − β', 'Deviation', 'Range'], rows, 2));
  print(
    holds
      ? '\nEvery mean is within a quarter of 1 − β.'
      : '\nFAILED: a mean is not within a quarter of 1 − β.',
  );
  return holds;
}
