import createModule from '../../build/wasm/tailbound.mjs';
import { hostInBrowser } from './browser-host';

hostInBrowser(createModule);
