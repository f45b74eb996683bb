import { importScenarios } from '../../web/import/import';
import { createNodeSolver } from '../../web/runtime/node';

/** Runs lessons in Node, with no file but those that they hold. */
export const readers = {
  solver: createNodeSolver({ workers: 2 }),
  importFiles: importScenarios,
  readFile: () => Promise.reject(new Error('The lesson lacks a file.')),
};
