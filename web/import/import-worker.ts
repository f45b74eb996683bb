import { InputError } from '../problem/input-error';
import { ChoiceError } from './imported';
import { importScenarios } from './import';
import type { ImportReply, ImportRequest } from './import-client';

async function answer({ files, choices, stored }: ImportRequest): Promise<ImportReply> {
  try {
    return { type: 'imported', imported: await importScenarios(files, choices, stored) };
  } catch (error) {
    if (error instanceof ChoiceError) {
      const { message, choice, options, preview } = error;
      return { type: 'question', message, choice, options, preview };
    }
    if (error instanceof InputError) return { type: 'refused', message: error.message };
    return { type: 'failed', message: error instanceof Error ? error.message : String(error) };
  }
}

self.onmessage = async (event: MessageEvent<ImportRequest>): Promise<void> => {
  const reply = await answer(event.data);
  const transfer = reply.type === 'imported' ? [reply.imported.scenarios.values.buffer] : [];
  self.postMessage(reply, { transfer });
};
