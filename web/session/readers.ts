import { importInWorker } from '../data/import-client';
import type { Readers } from './dataset';
import { solver } from './solver';
import { readUpload } from './uploads';

export function browserReaders(signal?: AbortSignal): Readers {
  return {
    solver,
    readFile: (file) => readUpload(file, signal),
    importFiles: (files, choices, stored) => importInWorker(files, choices, { stored, signal }),
  };
}
