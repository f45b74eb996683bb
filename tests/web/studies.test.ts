// The studies, as a program runs them: with no page.
import { setMaxListeners } from 'node:events';
import { afterAll, expect, test } from 'vitest';
import { importScenarios } from '../../web/import/import';
import { subjectOf } from '../../web/problem/subject';
import { createNodeSolver } from '../../web/runtime/node';
import { loadDataset, problemOf } from '../../web/state/dataset';
import { MODEL_EXAMPLES, openingOf } from '../../web/state/model-examples';
import { DEFAULT_SETTINGS, type Source, type State } from '../../web/state/state';
import { runStudy, type Plan } from '../../web/studies/study';
import { BETAS, planAlphas, planBetas, pointsOf, type Studied } from '../../web/studies/sweeps';
import { runTrials, trialsOf, type Outcome } from '../../web/studies/table1';
import { leastRankedLoss, lossesOf, makePrices, priceTable } from './prices';

const solver = createNodeSolver({ workers: 2 });
afterAll(() => solver.close());

const LOSSES = lossesOf(makePrices(2, 121));

async function studied(
  { source, settings }: Pick<State, 'source' | 'settings'>,
  text = '',
): Promise<Studied> {
  const readFile = async () => ({ name: 'a.csv', bytes: new TextEncoder().encode(text) });
  const dataset = await loadDataset(source, { solver, readFile, importFiles: importScenarios });
  const check =
    settings.model && (await solver.call('checkModel', settings.model.text, dataset.scenarios));
  const problem = problemOf({ settings }, dataset.scenarios);
  return { ...subjectOf(problem, dataset, check?.outline ?? null), timeLimit: 600 };
}

function twoAssets() {
  const source: Source = { kind: 'files', files: [{ name: 'a.csv', id: 'a' }], choices: {} };
  return studied({ source, settings: DEFAULT_SETTINGS }, priceTable(makePrices(2, 121)));
}

async function pointsFrom<Question, Point>(plan: Plan<Question, Point>, question: Question) {
  let points: Point[] = [];
  const means = { solver, signal: new AbortController().signal };
  // Each waiting solve listens for a stop.
  setMaxListeners(0, means.signal);
  await runStudy(plan, question, means, (findings) => (points = findings.points));
  return points;
}

test('the β sweep gives the optima that enumeration does', async () => {
  const points = await pointsFrom(planBetas, await twoAssets());
  const [own, ofCvar] = [pointsOf(points, 'auto'), pointsOf(points, 'cvar')];
  expect(own.map(({ at }) => at)).toEqual(BETAS);
  own.forEach((point, i) => {
    const rank = Math.floor((1 - point.at) * 120 + 1e-9) + 1;
    expect(point.var).toBeCloseTo(leastRankedLoss(LOSSES, rank), 7);
    expect(ofCvar[i].var).toBeGreaterThan(point.var - 1e-7);
  });
});

test('the level rises with α, and stays within α of the least VaR', async () => {
  const [first, ...rest] = pointsOf(await pointsFrom(planAlphas, await twoAssets()), 'auto');
  const exact = leastRankedLoss(LOSSES, 7);
  expect(first.level).toBeCloseTo(exact, 7);
  expect(rest.length).toBeGreaterThan(5);
  rest.forEach(({ at, level }, i) => {
    expect(level).toBeGreaterThan((rest[i - 1] ?? first).level);
    expect(level).toBeLessThan(exact + at + 1e-7);
  });
});

test('a model’s cost rises with α, from below that of the convex approximation', async () => {
  const points = await pointsFrom(planAlphas, await studied(openingOf(MODEL_EXAMPLES[0])));
  const costs = pointsOf(points, 'auto').map(({ objective }) => objective);
  expect(costs).toEqual(costs.toSorted((a, b) => a - b));
  expect(costs[0]).toBeLessThan(pointsOf(points, 'convex')[0].objective);
});

test('no row of Table 1 beats the exact optimum, and the simplicial method beats the CVaR', async () => {
  const trials = trialsOf('quick').filter(
    ({ count, row }) => count === 100 && row.options.method !== 'mip',
  );
  const outcomes: Outcome[] = [];
  await runTrials(solver, trials, { mipSeconds: 1, onOutcome: (it) => outcomes.push(it) });
  const varOf = (label: string) =>
    outcomes.find(({ row }) => row.label.startsWith(label)).result.solution.var;
  expect(outcomes).toHaveLength(7);
  for (const { result } of outcomes) {
    expect(result.status).toBe('optimal');
    expect(result.solution.var).toBeGreaterThan(varOf('Exact') - 1e-5);
    expect(result.solution.violationProbability).toBeLessThan(0.1 + 1e-9);
  }
  expect(varOf('(a) Linear relaxation, α = 2')).toBeLessThan(varOf('(d)'));
});

test('a bootstrap past the limit of cells is refused', async () => {
  const bootstrap = { seed: 1, count: 1e6 };
  const source: Source = {
    kind: 'files',
    files: [{ name: 'a.csv', id: 'a' }],
    choices: {},
    bootstrap,
  };
  const loading = studied({ source, settings: DEFAULT_SETTINGS }, priceTable(makePrices(21, 10)));
  await expect(loading).rejects.toThrow('21,000,000 cells goes past the limit');
});
