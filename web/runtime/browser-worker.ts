import createModule from '../../build/wasm/tailbound.mjs';
import { hostInBrowser } from './worker';

hostInBrowser(createModule);
