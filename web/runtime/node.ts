import { readFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { Solver } from './solver';

// This file and its bundle both lie two folders down, so tests and scripts find the same build.
const BUILT = new URL('../../dist/cli/', import.meta.url);

export interface NodeSolverOptions {
  startWorker?: () => Worker;
  loadWasm?: () => Promise<BufferSource>;
  workers?: number;
  recruitAfterSeconds?: number;
}

export function startNodeWorker(): Worker {
  // Flags of the host program, such as --input-type, may not suit a worker.
  return new Worker(new URL('solver-worker.js', BUILT), { execArgv: [] });
}

export function createNodeSolver({
  startWorker = startNodeWorker,
  loadWasm = () => readFile(new URL('tailbound.wasm', BUILT)),
  workers = availableParallelism(),
  recruitAfterSeconds,
}: NodeSolverOptions = {}): Solver {
  return new Solver({
    loadWasm,
    workers,
    recruitAfterSeconds,
    startThread({ onReply, onDeath }) {
      const worker = startWorker()
        .on('message', onReply)
        .on('messageerror', (error) => onDeath(error.message))
        .on('error', (error) => onDeath(error.message))
        .on('exit', () => onDeath('its worker was ended'));
      return {
        post: (request) => worker.postMessage(request),
        terminate: () => void worker.terminate(),
        setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
      };
    },
  });
}
