// Times the studies that run many fits, each on a fresh pool, against HiGHS in the same run.
import { readFile } from 'node:fs/promises';
import { print } from '../../web/cli/terminal';
import { importScenarios } from '../../web/import/import';
import { buildProblem } from '../../web/problem/mandate/build-problem';
import { DEFAULT_MANDATE, DEFAULT_RISK } from '../../web/problem/settings';
import { questionFor, runBacktest, STRATEGIES } from '../../web/studies/backtest';
import { chooseAlpha } from '../../web/studies/held-out';
import type { Means } from '../../web/studies/study';
import { folderOf } from './bundle';
import { bundledSolver } from './bundled-solver';
import { problemOf, stockCase, SUITES } from './cases';
import { measureH } from './compare';
import { formatTime, hardware, loadNote, table } from './report';
import { Runner } from './runner';
import { timed } from './trial';

const SECTORS = new URL('../../web/import/examples/swiss-sectors.csv', import.meta.url);

export interface StudiesOptions {
  seed: number;
  build: boolean;
}

/** Wall-clock and processor seconds, the start of the workers included. */
async function measure(workers: number, study: (means: Means) => Promise<unknown>) {
  const solver = bundledSolver(folderOf('wasm'), workers);
  const before = process.cpuUsage();
  const [, seconds] = await timed(() => study({ solver, signal: new AbortController().signal }));
  const { user, system } = process.cpuUsage(before);
  solver.close();
  return [seconds, (user + system) / 1e6];
}

export async function timeStudies({ seed, build }: StudiesOptions): Promise<void> {
  const runner = await Runner.prepare([], build);
  const reference = SUITES.paper!(seed).find(({ name }) => name === 'p14-100')!;
  const h = await measureH(runner, reference, 3);

  const stocks = await problemOf(stockCase([20, 1000, 0.95], seed), runner.core);
  const file = { name: 'swiss-sectors.csv', bytes: await readFile(SECTORS) };
  const { scenarios, fraction } = await importScenarios([file], { kind: 'prices' });
  const problem = buildProblem(scenarios, DEFAULT_RISK, DEFAULT_MANDATE);
  const walk = { problem, window: 500, step: 250, fraction, order: 'dated' } as const;
  const studies = [
    {
      name: 'Choosing α for 20 × 1,000, with its whole curve',
      workers: 1,
      run: (means: Means) => chooseAlpha(stocks, {}, means, { wholeCurve: true }),
    },
    {
      name: 'Four backtests of the Swiss sectors; window 500, step 250',
      workers: 2,
      run: (means: Means) =>
        Promise.all(STRATEGIES.map((strategy) => runBacktest(questionFor(strategy, walk), means))),
    },
  ];
  const rows = [];
  for (const { name, workers, run } of studies) {
    const times = await measure(workers, run);
    rows.push([
      name,
      String(workers),
      ...times.map((it) => `${formatTime(it)}, ${(it / h).toFixed(2)} H`),
    ]);
  }
  print(`\n${hardware()}; ${loadNote()}.\n`);
  print(`H, the time of HiGHS on ${reference.name}, is ${formatTime(h)}.\n`);
  print(table(['Study', 'Workers', 'Time', 'Processor time'], rows));
}
