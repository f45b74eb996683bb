import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { instantiate } from './instantiate';
import { answerRequests } from './worker';

const port = parentPort!;

port.on(
  'message',
  answerRequests({ instantiate, post: (reply) => port.postMessage(reply), pause: setImmediate }),
);
