// One timed solve in a process of its own: what is sent, what comes back, and the child's side.
import { existsSync, readFileSync } from 'node:fs';
import type { Problem, SolveOptions } from '../../web/problem/problem';
import type { Status } from '../../web/problem/result';

export interface CoreTrial {
  problem: Problem;
  options: SolveOptions;
  workers: number;
  /** Stops the solve after this much processor time, which other programs do not use up. */
  cpuLimit?: number;
}

export interface MipTrial {
  lpFile: string;
  variables: number;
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
  /** The processor time of that solve, on all threads. */
  cpuSeconds?: number;
  /** Of a later solve in the same worker, where the first was short. */
  warmSeconds?: number;
  /** The most resident memory of the whole process. */
  peakBytes: number | null;
}

export const UNANSWERED = {
  point: null,
  objective: null,
  bound: null,
  nodes: null,
  peakBytes: null,
};

/** A MIP solver reads the clock only between steps, and one step on a large model can be long. */
export const patience = (timeLimit: number): number => 1.5 * timeLimit + 10;

export function peakBytes(): number {
  // On Linux, maxRSS starts from the parent's size at the fork. VmHWM does not.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

export async function timed<T>(
  work: () => T | Promise<T>,
): Promise<[value: T, seconds: number, cpuSeconds: number]> {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const value = await work();
  const { user, system } = process.cpuUsage(usage);
  return [value, (performance.now() - start) / 1000, (user + system) / 1e6];
}

/** Answers the parent's one message, and ends the process. */
export function answerTrial(run: (trial: never) => Promise<Run>): void {
  process.once('message', (trial) => {
    void run(trial as never).then((result) => process.send!(result, () => process.exit()));
  });
}
