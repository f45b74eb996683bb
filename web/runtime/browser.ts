// The solver in a browser: its modules, its Web Workers, and the page's pool of them.
import wasmUrl from '../../build/wasm/tailbound.wasm?url';
import { lean } from './browser-lean';
import type { Reply } from './core';
import type { Edition } from './pool';
import { Solver } from './solver';

export interface BuildFiles {
  wasmUrl: string;
  startWorker: () => Worker;
}

function browserEdition({ wasmUrl, startWorker }: BuildFiles): Edition {
  return {
    async loadWasm() {
      const response = await fetch(wasmUrl);
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      return response.arrayBuffer();
    },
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
  };
}

/** The page's one pool of workers. */
export const solver = new Solver({
  ...browserEdition({
    wasmUrl,
    startWorker: () =>
      new Worker(new URL('./browser-worker.ts', import.meta.url), { type: 'module' }),
  }),
  lean: lean && browserEdition(lean),
  // One core is left to the page. Each worker holds its own copy of the scenarios, hence the cap.
  workers: Math.max(2, Math.min(8, (navigator.hardwareConcurrency || 2) - 1)),
});
