// The client that the page and the command line share. browser.ts and node.ts make one.
import { OUT_OF_MEMORY, type Connection, type StartThread } from './connection';
import type { Core } from './core';
import { Pool } from './pool';
import type { Problem, SolveOptions } from './problem';
import { Queue } from './queue';
import type { Progress, SolveResult, Status } from './result';
import { SolverFault } from './solver-fault';

/** How long a worker has to answer a stop before it is ended. */
const STOP_PATIENCE_MS = 90;

/** An abort with this reason says that nobody will read the result, so none is verified. */
export const DISCARD = Symbol('discard');

export interface SolveControl {
  /** Aborting resolves the solve with its best result so far, and the status 'stopped'. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface SolverPlatform {
  startThread: StartThread;
  loadWasm(): Promise<BufferSource>;
  /** How many solves may run at once. */
  workers: number;
}

/** How a search ended whose worker could not give the result itself. */
interface Interruption {
  last: Progress | undefined;
  status: Status;
  notes: string[];
}

function withoutSolution({ last, status, notes }: Interruption): SolveResult {
  const { bound = null, nodes = 0, seconds = 0 } = last ?? {};
  const nothing = { objective: null, gap: null, solution: null, trace: [] };
  return { ...nothing, status, bound, nodes, seconds, notes };
}

const NEVER_STARTED: Interruption = { last: undefined, status: 'stopped', notes: [] };

/**
 * Bad input rejects with an `InputError`. Any other failure rejects with a `SolverFault`, unless a
 * feasible point was found before it: then that point is returned, with the fault in `notes`.
 */
export class Solver {
  private readonly pool: Pool;
  private readonly solves: Queue;
  // A queue of their own, so that short calls never wait behind a long solve.
  private readonly calls = new Queue(1);

  constructor({ startThread, loadWasm, workers }: SolverPlatform) {
    this.pool = new Pool(startThread, loadWasm);
    this.solves = new Queue(workers);
  }

  async solve(
    problem: Problem,
    options: SolveOptions = {},
    { signal = new AbortController().signal, onProgress }: SolveControl = {},
  ): Promise<SolveResult> {
    const search = (connection: Connection): Promise<SolveResult | Interruption> =>
      this.search(connection, problem, options, { signal, onProgress });
    const outcome = await this.solves.run(() => this.pool.borrow(search), {
      signal,
      skipped: () => NEVER_STARTED,
    });
    if ('solution' in outcome) return outcome;
    const { last, status, notes } = outcome;
    if (!last?.point || signal.reason === DISCARD) return withoutSolution(outcome);
    const result = await this.callNow('conclude', [problem, options, last, status]);
    return { ...result, notes: [...result.notes, ...notes] };
  }

  /** Runs one of the core's one-shot functions. Calls are answered in the order given. */
  call<Name extends keyof Core>(
    name: Name,
    ...args: Parameters<Core[Name]>
  ): Promise<ReturnType<Core[Name]>> {
    return this.calls.run(() => this.callNow(name, args));
  }

  /** Ends every worker. Idle workers do not keep Node running, so most programs need not. */
  close(): void {
    this.pool.close();
  }

  private callNow<Name extends keyof Core>(
    name: Name,
    args: Parameters<Core[Name]>,
  ): Promise<ReturnType<Core[Name]>> {
    const value = this.pool.borrow((connection) => connection.run({ kind: 'call', name, args }));
    return value as Promise<ReturnType<Core[Name]>>;
  }

  private async search(
    connection: Connection,
    problem: Problem,
    options: SolveOptions,
    { signal, onProgress }: SolveControl & { signal: AbortSignal },
  ): Promise<SolveResult | Interruption> {
    if (signal.aborted) return NEVER_STARTED;
    let last: Progress | undefined;
    let patience: ReturnType<typeof setTimeout> | undefined;
    let wasEnded = false;
    const stop = (): void => {
      connection.stop();
      if (signal.reason !== DISCARD) this.pool.warmUp();
      patience = setTimeout(() => {
        wasEnded = true;
        connection.end('it did not answer a stop');
      }, STOP_PATIENCE_MS);
    };
    signal.addEventListener('abort', stop);
    try {
      return (await connection.run({ kind: 'solve', problem, options }, (progress) => {
        last = progress;
        if (!signal.aborted) onProgress?.(progress);
      })) as SolveResult;
    } catch (error) {
      if (wasEnded) return { last, status: 'stopped', notes: [] };
      if (!(error instanceof SolverFault) || !last?.point) throw error;
      const status = OUT_OF_MEMORY.test(error.message) ? 'memory-limit' : 'stopped';
      return { last, status, notes: [error.message] };
    } finally {
      signal.removeEventListener('abort', stop);
      clearTimeout(patience);
    }
  }
}
