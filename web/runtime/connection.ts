import { InputError } from '../problem/input-error';
import type { Progress, SolveResult } from '../problem/result';
import { ArraySender } from './array-cache';
import type { Job, Reply, Request } from './core';
import type { Inbox, Outbox } from './team';

/** A failure of the solver or its surroundings, through no fault in the user's input. */
export class SolverFault extends Error {
  override readonly name = 'SolverFault';
}

/** A running worker of the browser or of Node. */
export interface Thread {
  post(request: Request): void;
  terminate(): void;
  /** In Node, whether the thread keeps the process alive. */
  setBusy?(busy: boolean): void;
}

export type StartThread = (events: {
  onReply(reply: Reply): void;
  onDeath(cause: string): void;
}) => Thread;

export const OUT_OF_MEMORY = /out of memory|memory ran out|bad_alloc|\bOOM\b|allocat/i;

/** A generous guess at what a refusal strands beside the large arrays. */
const REFUSAL_BYTES = 50e3;
const MOST_STRANDED_BYTES = 8e6;

function describeFault(cause: string): SolverFault {
  const message = OUT_OF_MEMORY.test(cause)
    ? 'The solver ran out of memory. Use fewer scenarios or assets, or close other programs.'
    : `The solver failed (${cause.replace(/\.$/, '')}). The next solve starts afresh.`;
  return new SolverFault(message, { cause });
}

export interface Listeners {
  onProgress?(progress: Progress): void;
  onOutbox?(outbox: Outbox): void;
  onSnapshot?(result: SolveResult): void;
}

/** The client's end of one worker, which has one job at a time. */
export class Connection {
  private readonly thread: Thread;
  private readonly arrays = new ArraySender();
  private strandedBytes = 0;
  private fault: SolverFault | undefined;
  private job:
    (Listeners & { resolve(value: unknown): void; reject(error: Error): void }) | undefined;

  constructor(startThread: StartThread, compiled: WebAssembly.Module) {
    this.thread = startThread({
      onReply: (reply) => this.receive(reply),
      onDeath: (cause) => this.end(cause),
    });
    this.thread.post({ kind: 'load', compiled });
    this.thread.setBusy?.(false);
  }

  get isAlive(): boolean {
    return this.fault === undefined;
  }

  async run(job: Job, listeners: Listeners = {}): Promise<unknown> {
    if (this.fault) throw this.fault;
    this.thread.setBusy?.(true);
    try {
      return await new Promise((resolve, reject) => {
        this.job = { resolve, reject, ...listeners };
        try {
          this.thread.post({ kind: 'job', ...this.arrays.pack(job) });
        } catch (error) {
          // The record of the worker's arrays is now wrong, so the worker cannot be kept.
          this.end(error instanceof Error ? error.message : String(error));
        }
      });
    } finally {
      this.job = undefined;
      this.thread.setBusy?.(false);
    }
  }

  tell(inbox: Inbox): void {
    this.thread.post({ kind: 'inbox', inbox });
  }

  /** Asks the running search to finish after its slice. */
  stop(): void {
    this.thread.post({ kind: 'stop' });
  }

  /** Ends the worker, and rejects its job with a `SolverFault`. */
  end(cause: string): void {
    if (this.fault) return;
    this.fault = describeFault(cause);
    this.thread.terminate();
    this.job?.reject(this.fault);
  }

  /**
   * The core's exception skipped its destructors (see CMakeLists.txt), which may have stranded a
   * copy of the scenarios. The worker is replaced before such copies add up.
   */
  private refuse(message: string): void {
    this.job?.reject(new InputError(message));
    this.strandedBytes += this.arrays.bytes + REFUSAL_BYTES;
    if (this.strandedBytes > MOST_STRANDED_BYTES) this.end('it was replaced');
  }

  private receive(reply: Reply): void {
    if (this.fault) return;
    switch (reply.kind) {
      case 'progress':
        return this.job?.onProgress?.(reply.progress);
      case 'outbox':
        return this.job?.onOutbox?.(reply.outbox);
      case 'snapshot':
        return this.job?.onSnapshot?.(reply.result);
      case 'value':
        return this.job?.resolve(reply.value);
      case 'input-error':
        return this.refuse(reply.message);
      case 'fault':
        return this.end(reply.message);
    }
  }
}
