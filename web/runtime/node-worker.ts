import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import createModule from '../../build/wasm/tailbound.mjs';
import { answerRequests, instantiator } from './worker';

const port = parentPort!;

port.on(
  'message',
  answerRequests({
    instantiate: instantiator(createModule),
    post: (reply) => port.postMessage(reply),
    pause: setImmediate,
  }),
);
