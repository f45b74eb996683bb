import { readFile } from 'node:fs/promises';
import { Worker } from 'node:worker_threads';
import { createNodeSolver } from '../../web/runtime/node';
import type { Solver } from '../../web/runtime/solver';

/** The product's client, on the worker and the module that bundle.ts left in a folder. */
export function bundledSolver(folder: URL, workers: number): Solver {
  return createNodeSolver({
    workers,
    startWorker: () => new Worker(new URL('worker.js', folder), { execArgv: [] }),
    loadWasm: () => readFile(new URL('tailbound.wasm', folder)),
  });
}
