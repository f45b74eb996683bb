import { InputError } from '../problem/input-error';
import type { ChoiceName, ImportChoices } from './choices';
import {
  ChoiceError,
  type ChoiceOption,
  type Imported,
  type InputFile,
  type Preview,
  type StoredReading,
} from './imported';

export interface ImportInWorkerOptions {
  stored?: StoredReading;
  signal?: AbortSignal;
  /** Starts a worker that runs import-worker.ts. */
  startWorker?: () => Worker;
}

function startBundledWorker(): Worker {
  return new Worker(new URL('./import-worker.ts', import.meta.url), { type: 'module' });
}

function unwrap(reply: ImportReply): Imported {
  switch (reply.type) {
    case 'imported':
      return reply.imported;
    case 'question':
      throw new ChoiceError(reply.message, reply.choice, reply.options, reply.preview);
    case 'refused':
      throw new InputError(reply.message);
    case 'failed':
      throw new Error(`The file could not be read: ${reply.message}`);
  }
}

/**
 * `importScenarios` off the main thread, with the same errors. Each call has a worker of its own:
 * ending it is what makes an abort immediate and gives the memory back. The caller keeps its bytes.
 */
export async function importInWorker(
  files: InputFile[],
  choices: ImportChoices = {},
  { stored, signal, startWorker = startBundledWorker }: ImportInWorkerOptions = {},
): Promise<Imported> {
  signal?.throwIfAborted();
  const worker = startWorker();
  const settled = new AbortController();
  try {
    const reply = await new Promise<ImportReply>((resolve, reject) => {
      const abort = (): void => {
        reject(signal?.reason as Error);
      };
      signal?.addEventListener('abort', abort, { signal: settled.signal });
      worker.onmessage = (event: MessageEvent<ImportReply>) => {
        resolve(event.data);
      };
      worker.onerror = worker.onmessageerror = () => {
        resolve({ type: 'failed', message: 'the reader stopped. Try again, or reload the page.' });
      };
      worker.postMessage({ files, choices, stored } satisfies ImportRequest);
    });
    return unwrap(reply);
  } finally {
    settled.abort();
    worker.terminate();
  }
}

export interface ImportRequest {
  files: InputFile[];
  choices: ImportChoices;
  stored?: StoredReading;
}

/** Errors lose their class on the way out of a worker, so they travel as records. */
export type ImportReply =
  | { type: 'imported'; imported: Imported }
  | {
      type: 'question';
      message: string;
      choice: ChoiceName;
      options: ChoiceOption[];
      preview: Preview;
    }
  | { type: 'refused' | 'failed'; message: string };
