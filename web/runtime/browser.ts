import wasmUrl from '../../build/wasm/tailbound.wasm?url';
import { browserEdition } from './browser-edition';
import { lean } from './browser-lean';
import { Solver } from './solver';

export function createBrowserSolver(): Solver {
  const full = browserEdition(
    wasmUrl,
    () => new Worker(new URL('./browser-worker.ts', import.meta.url), { type: 'module' }),
  );
  // One core is left to the page. Each worker holds its own copy of the scenarios, hence the cap.
  const workers = Math.max(2, Math.min(8, (navigator.hardwareConcurrency || 2) - 1));
  return new Solver({ ...full, lean, workers });
}
