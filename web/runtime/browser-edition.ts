import type { Edition } from './edition';
import type { Reply } from './messages';

export function browserEdition(wasmUrl: string, startWorker: () => Worker): Edition {
  return {
    async loadWasm() {
      const response = await fetch(wasmUrl);
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      return response.arrayBuffer();
    },
    startThread({ onReply, onDeath }) {
      const worker = startWorker();
      worker.onmessage = (event: MessageEvent<Reply>) => onReply(event.data);
      worker.onmessageerror = () => onDeath('out of memory for its answer');
      worker.onerror = (event) => {
        event.preventDefault();
        onDeath(event.message || 'its worker could not be loaded');
      };
      return {
        post: (request) => worker.postMessage(request),
        terminate: () => worker.terminate(),
      };
    },
  };
}
