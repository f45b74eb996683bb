// Proves a linear model with 5 variables, 3 joint rows and 1,000 scenarios, beside HiGHS on its
// big-M program: `npx tsx scripts/bench-model.ts [SEED...]`, after `npm run build`.
import loadHighs from 'highs';
import { createNodeSolver } from '../web/runtime/node';
import { asMip, asProblem, blend, quantileM } from './linear-model';

const HIGHS_SECONDS = 30;
const GAP = 1e-6;

const seeds = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1, 2, 3, 4, 5];
const highs = await loadHighs();
const solver = createNodeSolver({ workers: 1 });

console.log('| Seed | Tailbound | Optimum | HiGHS | Its best | Target met |');
console.log('| --- | --- | --- | --- | --- | --- |');
for (const seed of seeds) {
  const model = blend(seed, 5, 3, 1000);
  const ours = await solver.solve(asProblem(model), { gap: GAP });
  // Working out M is not counted against HiGHS.
  const mip = asMip(model, quantileM);
  const started = performance.now();
  const theirs = highs.solve(mip, { time_limit: HIGHS_SECONDS, mip_rel_gap: GAP });
  const seconds = Math.min(HIGHS_SECONDS, (performance.now() - started) / 1000);
  const isMet = ours.status === 'optimal' && ours.seconds <= seconds / 10;
  const isSound = !(theirs.ObjectiveValue < (ours.bound ?? Infinity) * (1 - 10 * GAP));
  const cells = [
    seed,
    `${ours.status}, ${ours.seconds.toFixed(2)} s`,
    ours.objective?.toFixed(5),
    `${theirs.Status}, ${seconds.toFixed(1)} s`,
    theirs.ObjectiveValue.toFixed(5),
    isSound ? (isMet ? 'yes' : 'no') : 'HiGHS is below our bound',
  ];
  console.log(`| ${cells.join(' | ')} |`);
  if (!isMet || !isSound) process.exitCode = 1;
}
await solver.close();
