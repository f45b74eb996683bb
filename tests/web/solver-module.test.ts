// The client around the real module, in real worker threads.
import { readFile } from 'node:fs/promises';
import { afterAll, expect, test, vi } from 'vitest';
import createModule from '../../build/wasm/tailbound.mjs';
import { solve } from '../../web/api/index';
import { buildProblem } from '../../web/problem/mandate/build-problem';
import { DEFAULT_MANDATE, METHODS } from '../../web/problem/settings';
import { instantiator } from '../../web/runtime/worker';
import { createNodeSolver, startNodeWorker } from '../../web/runtime/node';

const workers = [];
const solver = createNodeSolver({
  workers: 1,
  startWorker: () => workers[workers.push(startNodeWorker()) - 1],
});
afterAll(() => solver.close());

function problemOf(assets, count, { beta = 0.9, alpha = 0 } = {}) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5;
  const names = Array.from({ length: assets }, (_, j) => `A${j}`);
  const values = Float64Array.from({ length: assets * count }, random);
  return buildProblem({ names, count, values }, { beta, alpha }, DEFAULT_MANDATE);
}

const EASY = problemOf(3, 60);
/** No global method proves this. */
const HARD = problemOf(25, 600, { alpha: 0.001 });

/** Solves HARD, and interrupts once there is a point. */
async function interrupt(method, act) {
  const controller = new AbortController();
  let best;
  const onProgress = ({ objective }) => {
    if (objective === null || best !== undefined) return;
    best = objective;
    act(controller);
  };
  const result = await solver.solve(HARD, { method }, { signal: controller.signal, onProgress });
  expect(result).toMatchObject({ status: 'stopped', solution: { feasible: true } });
  expect(result.objective).toBeLessThanOrEqual(best + 1e-9);
  expect(result.bound ?? -Infinity).toBeLessThan(result.objective);
  expect((await solver.solve(EASY)).status).toBe('optimal');
  return result;
}

const GLOBAL_METHODS = METHODS.filter((name) => !['convex', 'cvar', 'equal-weight'].includes(name));

test.each(GLOBAL_METHODS)('a stop of %s keeps the best portfolio', async (method) => {
  await interrupt(method, (controller) => controller.abort());
});

test('so does a worker that is killed, and the result says so', async () => {
  const { notes } = await interrupt('auto', () => workers.forEach((worker) => worker.terminate()));
  expect(notes.join()).toContain('worker was ended');
});

/** Solves on two workers, and ends the assistant that is handed the second share. */
async function solveLosingMember(problem) {
  let shares = 0;
  const startWorker = () => {
    const worker = startNodeWorker();
    const post = worker.postMessage.bind(worker);
    const isLeader = started++ === 0;
    worker.postMessage = (request) => {
      post(request);
      if (!isLeader && request.inbox?.share && ++shares === 2) void worker.terminate();
    };
    return worker;
  };
  let started = 0;
  const team = createNodeSolver({ workers: 2, startWorker, recruitAfterSeconds: 0 });
  const together = await team.solve(problem).finally(() => team.close());
  return { together, lostMember: shares >= 2 };
}

test('a team proves what one worker proves, also when it loses a member', async () => {
  // A quick proof may end before its assistant has started, so the problems grow.
  for (let count = 200, lost = false; !lost; count += 100) {
    const problem = problemOf(6, count);
    const alone = await solver.solve(problem);
    const { together, lostMember } = await solveLosingMember(problem);
    expect([alone.status, together.status]).toEqual(['optimal', 'optimal']);
    expect(together.objective / alone.objective).toBeCloseTo(1, 5);
    lost = lostMember;
  }
});

test('2,000 solves and stops do not grow the memory of a module', async () => {
  const spy = vi.spyOn(WebAssembly, 'instantiate');
  const core = await instantiator(createModule)(
    await WebAssembly.compile(await readFile('dist/cli/tailbound.wasm')),
  );
  const { exports } = await spy.mock.results[0].value;
  const memory = Object.values(exports).find((item) => item instanceof WebAssembly.Memory);
  // Far finer than the memory's size: the last byte that was ever written.
  const highWater = () => new Uint8Array(memory.buffer).findLastIndex((byte) => byte !== 0);
  const problem = problemOf(3, 20, { alpha: 0.05 });
  const round = (i) => {
    core.start(problem, { method: METHODS[i % METHODS.length], absGap: 0.05 });
    while (i % 5 !== 0 && core.advance(1, () => {}) === false);
    expect(core.finish()).toHaveProperty('status');
  };
  for (let i = 0; i < 80; i++) round(i);
  const before = highWater();
  for (let i = 0; i < 2000; i++) round(i);
  expect(highWater() - before).toBeLessThan(2000 * 16);
});

test('the API sees a table that was refilled, and names a wrong setting', async () => {
  const { scenarios } = problemOf(2, 1000);
  const first = await solve(scenarios, { method: 'equal-weight' });
  scenarios.values.forEach((value, i) => (scenarios.values[i] = 2 * value));
  expect((await solve(scenarios, { method: 'equal-weight' })).var).toBe(2 * first.var);
  await expect(solve(scenarios, { bta: 0.9 })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining('bta'),
  });
});
