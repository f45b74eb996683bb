import { range, sum } from 'd3-array';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { solve } from '../../web/api/index';
import { buildProblem } from '../../web/problem/mandate/build-problem';
import { DEFAULT_MANDATE } from '../../web/problem/settings';
import { createNodeSolver } from '../../web/runtime/node';
import { chooseAlpha, estimateHeldOut } from '../../web/studies/held-out';
import { dot, historyOf, tableOf } from './histories';

const [one, three] = [1, 3].map((workers) => createNodeSolver({ workers }));
afterAll(() => [one, three].forEach((solver) => solver.close()));
const meansOf = (solver = three) => ({ solver, signal: new AbortController().signal });

const problemOf = (rows, mandate = {}, alpha = 0) =>
  buildProblem(tableOf(rows), { beta: 0.9, alpha }, { ...DEFAULT_MANDATE, ...mandate });

const ROWS = historyOf(8, 100);

/** Five blocks in turn, each against what `fit` makes of the others. */
async function crossValidated(rows, fit, masses = rows.map(() => 1)) {
  let breached = 0;
  for (const block of range(5)) {
    const isOut = (_, s) => Math.floor((5 * s) / rows.length) === block;
    const kept = (list) => list.filter((it, s) => !isOut(it, s));
    const { weights, level } = await fit(kept(rows), kept(masses));
    breached += sum(rows, (row, s) => (isOut(row, s) && dot(row, weights) > level ? masses[s] : 0));
  }
  return breached / sum(masses);
}

function binomialAtMost(k, n, p) {
  let mass = (1 - p) ** n;
  return sum(range(k + 1), (i) => (i ? (mass *= (((n - i + 1) / i) * p) / (1 - p)) : mass));
}

describe('the held-out rate', () => {
  test.each([
    {},
    { alpha: 0.004 },
    { method: 'cvar' },
    { method: 'equal-weight' },
    { goal: { kind: 'best-return', varLimit: 0.02 }, assets: [{ name: 'S1', expectedReturn: 0 }] },
  ])('is that of five proved solves: %j', async (given) => {
    const rows = historyOf(3, 100, 7);
    const settings = { beta: 0.9, ...given };
    const { heldOut } = await solve(tableOf(rows), { ...settings, heldOut: true });
    const rate = await crossValidated(rows, (part) => solve(tableOf(part), settings));
    expect(heldOut).toMatchObject({ breachRate: expect.closeTo(rate, 12), tuned: false });
    const breaches = Math.round(100 * rate);
    expect(binomialAtMost(breaches - 1, 100, heldOut.interval[0])).toBeCloseTo(0.975, 8);
    expect(binomialAtMost(breaches, 100, heldOut.interval[1])).toBeCloseTo(0.025, 8);
  });

  test('weighs breaches by their probabilities, and knows that those are worth fewer', async () => {
    const rows = historyOf(2, 100, 3);
    const masses = rows.map((_, s) => (s % 2 ? 1 : 4));
    const { heldOut } = await solve(tableOf(rows, masses), { beta: 0.9, heldOut: true });
    const fit = (part, own) => solve(tableOf(part, own), { beta: 0.9 });
    expect(heldOut.breachRate).toBeCloseTo(await crossValidated(rows, fit, masses), 12);
    const kish = sum(masses) ** 2 / sum(masses, (it) => it ** 2);
    const interval = await one.call('rateInterval', heldOut.breachRate, kish);
    expect(heldOut.interval).toEqual(interval.map((end) => expect.closeTo(end, 10)));
  });

  test('learns nothing from copies of the rows', async () => {
    const rows = historyOf(3, 60);
    const estimate = async (table) =>
      (await estimateHeldOut(problemOf(table), {}, meansOf())).heldOut;
    const { breachRate, interval } = await estimate(rows);
    expect(await estimate([...rows, ...rows.toReversed(), ...rows])).toMatchObject({
      breachRate: expect.closeTo(breachRate, 12),
      interval: interval.map((end) => expect.closeTo(end, 10)),
    });
  });

  test('of given weights fits their level alone', async () => {
    const weights = ROWS[0].map((_, j) => (j < 2 ? 0.5 : 0));
    const fit = (part) => {
      const losses = part.map((row) => dot(row, weights)).sort((a, b) => b - a);
      return { weights, level: losses[8] };
    };
    const { heldOut } = await estimateHeldOut(problemOf(ROWS), { weights }, meansOf());
    expect(heldOut.breachRate).toBeCloseTo(await crossValidated(ROWS, fit), 12);
  });

  test('of a model counts the failures of its chance constraint', async () => {
    const demands = historyOf(1, 100).map(([loss]) => [100 + 1000 * loss]);
    const model = 'minimize stock\nwith probability 0.9\n  stock >= S1';
    const fit = (part) => ({ weights: [1], level: part.flat().sort((a, b) => b - a)[8] });
    const { heldOut } = await solve(tableOf(demands), { model, heldOut: true });
    expect(heldOut.breachRate).toBeCloseTo(await crossValidated(demands, fit), 12);
  });
});

describe('choosing α', () => {
  test('takes the first crossing of a curve whose points are held-out rates', async () => {
    const problem = problemOf(ROWS);
    const { alpha, heldOut, curve } = await chooseAlpha(problem, {}, meansOf(), {
      wholeCurve: true,
    });
    const cvar = await solve(tableOf(ROWS), { beta: 0.9, method: 'cvar' });
    const losses = ROWS.map((row) => dot(row, cvar.weights)).sort((a, b) => a - b);
    const widths = curve.map((point) => point.alpha / (losses[89] - losses[49]));
    expect(widths).toEqual([0, 0.25, 0.5, 1, 2].map((it) => expect.closeTo(it, 1.7)));
    const first = curve.findIndex(({ breachRate }) => breachRate <= 0.1);
    expect(alpha).toBeGreaterThan(curve[first - 1].alpha);
    expect(alpha).toBeLessThanOrEqual(curve[first].alpha);
    expect(heldOut).toMatchObject({ breachRate: 0.1, tuned: true });
    const again = await estimateHeldOut({ ...problem, alpha: curve[first].alpha }, {}, meansOf());
    expect(again.curve).toEqual([curve[first]]);
    expect((await chooseAlpha(problem, {}, meansOf(one))).alpha).toBe(alpha);
  });

  test('is not changed by a shift of all losses', async () => {
    const shift = fc.double({ min: -3, max: 3, noNaN: true });
    const property = fc.asyncProperty(
      fc.integer({ min: 1, max: 1e6 }),
      shift,
      fc.boolean(),
      async (seed, by, hasLimit) => {
        const choose = async (offset) => {
          const rows = historyOf(8, 60, seed).map((row) => row.map((loss) => loss + offset));
          const goal = { kind: 'best-return', varLimit: 0.012 + offset };
          const { alpha, curve } = await chooseAlpha(
            problemOf(rows, hasLimit ? { goal } : {}),
            {},
            meansOf(),
          );
          return { alpha, curve };
        };
        expect(await choose(by)).toEqual(await choose(0));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 8 });
  });

  test('gives a record whose level belongs to the chosen α', async () => {
    const rows = historyOf(4, 60, 2);
    const { alpha, level, weights, heldOut } = await solve(tableOf(rows), {
      beta: 0.9,
      alpha: 'auto',
    });
    expect(alpha).toBeGreaterThan(0);
    expect(heldOut.tuned).toBe(true);
    const ramp = (row) => Math.min(1, Math.max(0, 1 + (dot(row, weights) - level) / alpha));
    expect(sum(rows, ramp)).toBeCloseTo(6, 7);
  });

  test('makes a model with many lines buy a margin', async () => {
    const demands = historyOf(6, 100).map((row) => row.map((loss) => 100 + 1000 * loss));
    const lines = range(1, 7).map((j) => `  x${j} >= S${j}`);
    const model = ['minimize x1 + x2 + x3 + x4 + x5 + x6', 'with probability 0.8', ...lines].join(
      '\n',
    );
    const settings = { model, gap: 0.05 };
    const exact = await solve(tableOf(demands), { ...settings, heldOut: true });
    const tuned = await solve(tableOf(demands), { ...settings, alpha: 'auto' });
    expect(exact.heldOut.breachRate).toBeGreaterThan(0.25);
    expect(tuned.heldOut).toMatchObject({ breachRate: 0.2, tuned: true });
    expect(tuned.violationProbability).toBeLessThan(exact.violationProbability);
  });

  test('says so when a VaR limit leaves no room for the α that is needed', async () => {
    const rows = historyOf(5, 60, 5);
    const least = await solve(tableOf(rows), { beta: 0.9 });
    const goal = { kind: 'best-return', varLimit: 1.1 * least.var };
    const record = await solve(tableOf(rows), { beta: 0.9, goal, alpha: 'auto' });
    expect(record.heldOut.breachRate).toBeGreaterThan(0.1);
    expect(record.var).toBeLessThanOrEqual(goal.varLimit + 1e-9);
    expect(record.warnings).toMatchObject([
      { kind: 'held-out', message: expect.stringContaining('relax a limit') },
    ]);
  });

  test('leaves an infeasible problem to the solve', async () => {
    const record = await solve(tableOf(ROWS), { beta: 0.9, minReturn: 1, alpha: 'auto' });
    expect(record).toMatchObject({ status: 'infeasible', alpha: 0, heldOut: null });
  });

  test('can be stopped', async () => {
    const stop = new AbortController();
    const choice = chooseAlpha(problemOf(ROWS), {}, { solver: one, signal: stop.signal });
    stop.abort('enough');
    await expect(choice).rejects.toBe('enough');
    const record = await solve(tableOf(ROWS), { alpha: 'auto' }, { signal: stop.signal });
    expect(record).toMatchObject({ status: 'stopped', heldOut: null, weights: null });
  });

  test.each([
    [ROWS, { method: 'cvar' }, /cvar ignores α/],
    [ROWS, { goal: { kind: 'least-probability', lossLimit: 0 } }, /promises none/],
    [ROWS, { beta: 0.99 }, /takes 200, and there are 100/],
    [range(100).map((s) => ROWS[s % 12]), {}, /takes 40, and only 12 of the 100 differ/],
    [ROWS, { alpha: 'automatic' }, /a number or "auto"/],
  ])('is refused with the reason: %#', async (rows, settings, message) => {
    await expect(solve(tableOf(rows), { alpha: 'auto', ...settings })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });
});

test.each(['auto', 'mip', 'simplicial-kelley', 'outer-approximation'])(
  'a count of work ends %s at the same point each time',
  async (method) => {
    const options = { method, timeLimit: Infinity, workLimit: 6e6 };
    const problem = problemOf(historyOf(12, 200), {}, method === 'mip' ? 0 : 0.001);
    const [first, second] = await Promise.all([one, three].map((it) => it.solve(problem, options)));
    expect(first.status).toBe('time-limit');
    expect({ ...second, seconds: 0 }).toEqual({ ...first, seconds: 0 });
  },
);

test('the local search alone reaches a local optimum, however little work it is given', async () => {
  const problem = problemOf(historyOf(12, 200));
  const alone = await one.solve(problem, { proves: false, timeLimit: Infinity, workLimit: 1 });
  const cvar = await one.solve(problem, { method: 'cvar' });
  expect(alone.objective).toBeLessThan(0.9 * cvar.solution.var);
});
