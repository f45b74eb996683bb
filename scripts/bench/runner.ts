// Runs trials, one process after another.
import { fork } from 'node:child_process';
import type { PortfolioProblem } from '../../web/problem/problem';
import type { Solver } from '../../web/runtime/solver';
import { buildWasm } from '../core.mjs';
import { bundle, folderOf } from './bundle';
import { bundledSolver } from './bundled-solver';
import type { Build, Entrant } from './entrants';
import type { CoreTrial, HighsTrial, Run } from './trial';

export const DEFAULT_GAP = 1e-6;

/** A case is not repeated once its runs have taken this long. */
const REPEAT_SECONDS = 2;

export interface Limits {
  gap: number;
  /** For an entrant that has none of its own. */
  timeLimit: number;
}

/** A MIP solver reads the clock only between steps, and one step on a large model can be long. */
const patience = (timeLimit: number): number => 1.5 * timeLimit + 10;

const UNANSWERED = { point: null, objective: null, bound: null, nodes: null, peakBytes: null };

function inProcess(program: URL, trial: CoreTrial | HighsTrial, timeLimit: number): Promise<Run> {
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
  /** `core` does the untimed work: it generates, writes LP files and verifies. */
  private constructor(readonly core: Solver) {}

  static async prepare(entrants: Entrant[], compiles: boolean): Promise<Runner> {
    for (const build of new Set<Build>(['wasm', ...entrants.map(({ build }) => build)])) {
      if (compiles) await buildWasm({ simd: build === 'wasm' });
      await bundle(build);
    }
    return new Runner(bundledSolver(folderOf('wasm'), 1));
  }

  run(entrant: Entrant, problem: PortfolioProblem, limits: Limits): Promise<Run> {
    const options = { ...limits, ...entrant.options };
    if (entrant.isHighs) return this.runHighs(problem, options);
    const trial = { problem, options, workers: entrant.workers };
    return inProcess(new URL('core.js', folderOf(entrant.build)), trial, options.timeLimit);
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

  private async runHighs(problem: PortfolioProblem, { gap, timeLimit }: Limits): Promise<Run> {
    const lpFile = await this.core.call('lpFile', problem);
    const trial = { lpFile, assets: problem.scenarios.names.length, gap, timeLimit };
    const run = await inProcess(new URL('highs.js', folderOf('wasm')), trial, timeLimit);
    if (!run.point) return run;
    // A MIP's level may be slack at a time limit, or a little low within its tolerances.
    const { feasible, objective } = await this.core.call('evaluate', problem, run.point);
    return feasible ? { ...run, objective } : run;
  }
}
