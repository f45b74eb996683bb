import wasmUrl from '../../build/wasm/tailbound.wasm?url';
import type { Reply } from './messages';
import { Solver } from './solver';

export interface BrowserSolverOptions {
  /** Starts browser-worker.ts. A single-file build brings its own, and its own `loadWasm`. */
  startWorker?: () => Worker;
  loadWasm?: () => Promise<BufferSource>;
  workers?: number;
}

async function fetchWasm(): Promise<ArrayBuffer> {
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}

export function createBrowserSolver({
  startWorker = () =>
    new Worker(new URL('./browser-worker.ts', import.meta.url), { type: 'module' }),
  loadWasm = fetchWasm,
  // One core is left to the page. Each worker holds its own copy of the scenarios, hence the cap.
  workers = Math.max(2, Math.min(8, (navigator.hardwareConcurrency || 2) - 1)),
}: BrowserSolverOptions = {}): Solver {
  return new Solver({
    loadWasm,
    workers,
    startThread({ onReply, onDeath }) {
      const worker = startWorker();
      worker.onmessage = (event: MessageEvent<Reply>) => onReply(event.data);
      worker.onmessageerror = () => onDeath('out of memory for its answer');
      worker.onerror = (event) => {
        event.preventDefault();
        onDeath(event.message || 'its worker could not be loaded');
      };
      return {
        post: (request) => worker.postMessage(request),
        terminate: () => worker.terminate(),
      };
    },
  });
}
