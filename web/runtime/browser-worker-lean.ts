import createModule from '../../build/wasm/tailbound-lean.mjs';
import { hostInBrowser } from './worker';

hostInBrowser(createModule);
