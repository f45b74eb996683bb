// The single-file build replaces this file, since it has the full module at hand.
import wasmUrl from '../../build/wasm/tailbound-lean.wasm?url';
import type { BuildFiles } from './browser';

export const lean: BuildFiles | undefined = {
  wasmUrl,
  startWorker: () =>
    new Worker(new URL('./browser-worker-lean.ts', import.meta.url), { type: 'module' }),
};
