import { importInWorker } from '../import/import-client';
import type { Readers } from './dataset';
import { solver } from './solver';
import { readUpload } from '../storage/uploads';

export function browserReaders(signal?: AbortSignal): Readers {
  return {
    solver,
    readFile: (file) => readUpload(file, signal),
    importFiles: (files, choices, stored) => importInWorker(files, choices, { stored, signal }),
  };
}
