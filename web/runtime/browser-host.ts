import { instantiator, type CreateModule } from './instantiate';
import type { Request } from './messages';
import { answerRequests } from './worker';

/** Makes this Web Worker answer the client's requests. */
export function hostInBrowser(createModule: CreateModule): void {
  // Browsers delay repeated timers by 4 ms, but not messages.
  const { port1, port2 } = new MessageChannel();

  const answer = answerRequests({
    instantiate: instantiator(createModule),
    post: (reply) => self.postMessage(reply),
    pause: () =>
      new Promise((resolve) => {
        port1.onmessage = () => resolve();
        port2.postMessage(null);
      }),
  });

  self.onmessage = (event: MessageEvent<Request>) => answer(event.data);
  // A message that cannot be read, for want of memory, must not leave the client waiting.
  self.onmessageerror = () => {
    throw new Error('out of memory for the scenarios');
  };
}
