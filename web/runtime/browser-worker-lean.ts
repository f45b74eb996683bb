import createModule from '../../build/wasm/tailbound-lean.mjs';
import { hostInBrowser } from './browser-host';

hostInBrowser(createModule);
