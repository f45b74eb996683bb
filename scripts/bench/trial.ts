// One timed solve in a process of its own: what is sent, what comes back, and the child's side.
import { existsSync, readFileSync } from 'node:fs';
import type { PortfolioProblem, SolveOptions } from '../../web/problem/problem';
import type { Status } from '../../web/problem/result';

export interface CoreTrial {
  problem: PortfolioProblem;
  options: SolveOptions;
  workers: number;
}

export interface HighsTrial {
  lpFile: string;
  assets: number;
  gap: number;
  timeLimit: number;
}

export interface Run {
  /** 'overran' is a process that was ended because it ignored its time limit. */
  status: Status | 'overran' | 'crashed';
  point: number[] | null;
  objective: number | null;
  bound: number | null;
  nodes: number | null;
  /** Of the first solve of a loaded module. */
  seconds: number;
  /** Of a later solve in the same worker, where the first was short. */
  warmSeconds?: number;
  /** The most resident memory of the whole process. */
  peakBytes: number | null;
}

export function peakBytes(): number {
  // On Linux, maxRSS starts from the parent's size at the fork. VmHWM does not.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

export async function timed<T>(work: () => T | Promise<T>): Promise<[T, number]> {
  const start = performance.now();
  const value = await work();
  return [value, (performance.now() - start) / 1000];
}

/** Answers the parent's one message, and ends the process. */
export function answerTrial(run: (trial: never) => Promise<Run>): void {
  process.once('message', (trial) => {
    void run(trial as never).then((result) => process.send!(result, () => process.exit()));
  });
}
