// What the client and a worker say to each other. A worker has one job at a time, and answers it
// with any number of 'progress', 'outbox' and 'snapshot' messages and then exactly one other.
import type { ArrayUpdate } from './array-cache';
import type { Core, SearchOptions } from './core';
import type { Problem } from '../problem/problem';
import type { Progress, SolveResult } from '../problem/result';
import type { Inbox, Outbox } from './team';

export type Job =
  | { kind: 'solve'; problem: Problem; options: SearchOptions }
  | { kind: 'call'; name: keyof Core; args: unknown[] };

export type Request =
  | { kind: 'load'; compiled: WebAssembly.Module }
  /** `packed` is a `Job` whose large arrays are replaced by keys. */
  | { kind: 'job'; packed: unknown; arrays: ArrayUpdate }
  | { kind: 'inbox'; inbox: Inbox }
  | { kind: 'stop' };

export type Reply =
  | { kind: 'progress'; progress: Progress }
  | { kind: 'outbox'; outbox: Outbox }
  /** The verified result so far, in case the worker is too busy to answer a stop. */
  | { kind: 'snapshot'; result: SolveResult }
  | { kind: 'value'; value: unknown }
  | { kind: 'input-error'; message: string }
  /** The module's state is unknown after this, so the worker is not used again. */
  | { kind: 'fault'; message: string };
