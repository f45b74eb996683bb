// The flags that steer the search, and running it from a terminal.
import { Option, type Command } from 'commander';
import { METHODS, type Method, type Problem, type SolveOptions } from '../problem/problem';
import type { Progress, SolveResult } from '../problem/result';
import type { Solver } from '../runtime/solver';
import { amount, wholeNumber } from './flag-values';
import { showStatus } from './terminal';

export interface SearchFlags extends Omit<SolveOptions, 'start' | 'traceLimit'> {
  method: Method;
  workers?: number;
}

export function addSearchFlags(command: Command): void {
  const megabytes = (text: string): number => wholeNumber(1, 4000)(text) * 1e6;
  const trees = ['auto', 'weights', 'scenarios'];
  command
    .addOption(new Option('--method <name>', 'how to solve').choices(METHODS).default('auto'))
    .option('--gap <g>', 'stop at this relative gap (default: 1e-6)', amount)
    .option('--abs-gap <g>', 'or at this absolute gap', amount)
    .option('--time-limit <seconds>', 'return the best so far after this (default: 60)', amount)
    .option('--memory-limit <MB>', 'for the open nodes of the search', megabytes)
    .option('--workers <n>', 'the most threads to use (default: the cores)', wholeNumber(1, 256))
    .addOption(new Option('--tree <name>', 'what auto branches on').choices(trees))
    .option('--no-local-search', 'take feasible points from the tree alone')
    .option('--lower-beta', 'for convex: lower β until the violation probability is 1 − β')
    .addOption(new Option('--big-m <name>', 'for mip').choices(['single', 'tightened']));
}

function optionsOf(flags: SearchFlags): SolveOptions {
  const { method, gap, absGap, timeLimit, memoryLimit, tree, localSearch, lowerBeta, bigM } = flags;
  return { method, gap, absGap, timeLimit, memoryLimit, tree, localSearch, lowerBeta, bigM };
}

function showProgress({ seconds, nodes, objective, bound }: Progress): void {
  const figure = (value: number | null): string => value?.toPrecision(6) ?? 'none';
  const state = `best ${figure(objective)}, bound ${figure(bound)}, ${nodes} nodes`;
  showStatus(`${seconds.toFixed(1)} s: ${state} (Ctrl-C stops)`);
}

/** The first Ctrl-C stops the search and keeps its best result; a second ends the program. */
export async function search(
  solver: Solver,
  problem: Problem,
  flags: SearchFlags,
): Promise<SolveResult> {
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  process.once('SIGINT', stop);
  try {
    const control = { signal: interrupt.signal, onProgress: showProgress };
    return await solver.solve(problem, optionsOf(flags), control);
  } finally {
    process.off('SIGINT', stop);
    showStatus('');
  }
}
