// The core is built twice; see core/bindings/edition.h.
import type { StartThread } from './connection';
import type { Job } from './messages';
import type { Method, Problem, SolveOptions } from '../problem/problem';

/** One build of the core, with the workers that fit it. */
export interface Edition {
  startThread: StartThread;
  loadWasm(): Promise<BufferSource>;
}

const LEAN_METHODS: readonly Method[] = ['auto', 'convex', 'cvar', 'equal-weight'];

const isModel = (value: unknown): boolean => (value as Problem | undefined)?.kind === 'model';
const isLean = ({ method = 'auto' }: SolveOptions): boolean => LEAN_METHODS.includes(method);

export function needsFullEdition(job: Job): boolean {
  if (job.kind === 'solve') return isModel(job.problem) || !isLean(job.options);
  return job.name === 'checkModel' || isModel(job.args[0]);
}
