// The single-file build replaces this file, since it has the full module at hand.
import wasmUrl from '../../build/wasm/tailbound-lean.wasm?url';
import { browserEdition } from './browser-edition';
import type { Edition } from './edition';

export const lean: Edition | undefined = browserEdition(
  wasmUrl,
  () => new Worker(new URL('./browser-worker-lean.ts', import.meta.url), { type: 'module' }),
);
