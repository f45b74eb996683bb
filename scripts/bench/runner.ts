// Runs trials, one process after another.
import { fork } from 'node:child_process';
import type { Problem } from '../../web/problem/problem';
import type { Solver } from '../../web/runtime/solver';
import { buildWasm } from '../core.mjs';
import { bundle, folderOf } from './bundle';
import { bundledSolver } from './bundled-solver';
import type { Build, Entrant } from './entrants';
import { runNative } from './native';
import { withQuantileM } from './quantile-m';
import { patience, UNANSWERED, type CoreTrial, type MipTrial, type Run } from './trial';

export const DEFAULT_GAP = 1e-6;

/** A case is not repeated once its runs have taken this long. */
const REPEAT_SECONDS = 2;

export interface Limits {
  gap: number;
  /** For an entrant that has none of its own. */
  timeLimit: number;
  /** For Tailbound alone. */
  cpuLimit?: number;
}

function inProcess(program: URL, trial: CoreTrial | MipTrial, timeLimit: number): Promise<Run> {
  const child = fork(program, { execArgv: [], serialization: 'advanced' });
  let run: Run | undefined;
  const watchdog = setTimeout(
    () => {
      run ??= { ...UNANSWERED, status: 'overran', seconds: timeLimit };
      child.kill('SIGKILL');
    },
    1000 * patience(timeLimit),
  );
  child.once('message', (answer: Run) => (run = answer)).send(trial);
  return new Promise((resolve, reject) => {
    child.once('error', reject).once('close', () => {
      clearTimeout(watchdog);
      resolve(run ?? { ...UNANSWERED, status: 'crashed', seconds: NaN });
    });
  });
}

export class Runner {
  private readonly mips = new WeakMap<Problem, Pick<MipTrial, 'lpFile' | 'variables'>>();

  /** `core` does the untimed work: it generates, writes LP files and verifies. */
  private constructor(readonly core: Solver) {}

  static async prepare(entrants: Entrant[], compiles: boolean): Promise<Runner> {
    const own = entrants.filter(({ checkout }) => !checkout);
    for (const build of new Set<Build>(['wasm', ...own.map(({ build }) => build)])) {
      if (compiles) await buildWasm({ simd: build === 'wasm' });
      await bundle(build);
    }
    for (const { build, checkout } of entrants) if (checkout) await bundle(build, checkout);
    return new Runner(bundledSolver(folderOf('wasm'), 1));
  }

  run(entrant: Entrant, problem: Problem, { cpuLimit, ...limits }: Limits): Promise<Run> {
    const options = { ...limits, ...entrant.options };
    if (entrant.rival) return this.runRival(entrant.rival, problem, options);
    const trial = { problem, options, workers: entrant.workers, cpuLimit };
    return inProcess(
      new URL('core.js', folderOf(entrant.build, entrant.checkout)),
      trial,
      options.timeLimit,
    );
  }

  async repeat(most: number, ...trial: Parameters<Runner['run']>): Promise<Run[]> {
    const runs: Run[] = [];
    for (let spent = 0; runs.length < most && spent < REPEAT_SECONDS;) {
      const run = await this.run(...trial);
      runs.push(run);
      spent += run.seconds;
    }
    return runs;
  }

  private async mipOf(problem: Problem): Promise<Pick<MipTrial, 'lpFile' | 'variables'>> {
    const exported = await this.core.call('lpFile', problem);
    const variables = exported.match(/^\\ x\d+\S* is /gm)!.length;
    return { lpFile: problem.kind === 'model' ? withQuantileM(exported) : exported, variables };
  }

  private async runRival(
    rival: NonNullable<Entrant['rival']>,
    problem: Problem,
    { gap, timeLimit }: Limits,
  ): Promise<Run> {
    if (!this.mips.has(problem)) this.mips.set(problem, await this.mipOf(problem));
    const trial = { ...this.mips.get(problem)!, gap, timeLimit };
    const run = await (rival === 'npm'
      ? inProcess(new URL('highs.js', folderOf('wasm')), trial, timeLimit)
      : runNative(rival, trial));
    if (!run.point) return run;
    // A MIP's level may be slack at a time limit, or a little low within its tolerances.
    const { feasible, objective } = await this.core.call('evaluate', problem, run.point);
    return feasible ? { ...run, objective } : run;
  }
}
