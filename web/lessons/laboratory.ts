// Carries out a lesson's runs on the core, and remembers them while sliders go to and fro.
import { InputError } from '../problem/input-error';
import type { Problem } from '../problem/problem';
import type { Evaluation, SolveResult } from '../problem/result';
import type { Solver } from '../runtime/solver';
import { loadDataset, problemOf, type Dataset, type Readers } from '../state/dataset';
import type { State } from '../state/state';
import { chooseAlpha } from '../studies/held-out';
import { reading, splitName, type FigureName, type Reading } from './figures';
import type { Lesson } from './lesson';
import { withChanges, type Changes } from './state-paths';

/** Their violation rate has a standard error of at most 0.36 percentage points. */
const FRESH_DRAWS = 20_000;

/** What the student has done in the experiment. */
export interface Moves {
  changes?: Changes;
  weights?: number[];
}

export interface Trial {
  state: State;
  dataset: Dataset;
  problem: Problem;
  /** `null` where the point was given. */
  result: SolveResult | null;
  evaluation: Evaluation;
}

/** Remembers the latest `size` results, but no failure. */
function memory<Value>(size: number) {
  const known = new Map<string, Promise<Value>>();
  return (inputs: unknown, work: () => Promise<Value>): Promise<Value> => {
    const key = JSON.stringify(inputs);
    const value = known.get(key) ?? work();
    known.delete(key);
    known.set(key, value);
    value.catch(() => known.delete(key));
    if (known.size > size) known.delete(known.keys().next().value!);
    return value;
  };
}

/** A bootstrap's whole table stands for all its draws, exactly. */
async function freshDraws({ generator, imported, scenarios }: Dataset, solver: Solver) {
  if (generator) {
    return solver.call('generate', { ...generator, count: FRESH_DRAWS }, generator.count);
  }
  if (imported && imported.scenarios !== scenarios) return imported.scenarios;
  throw new InputError('Fresh draws need a generator or a bootstrap as the lesson’s source.');
}

export class Laboratory {
  private readonly datasets = memory<Dataset>(20);
  private readonly trials = memory<Trial>(250);
  private readonly tests = memory<{ rate: number; var: number }>(250);

  constructor(
    readonly lesson: Lesson,
    /** The lesson's own, or a student's. */
    readonly state: State,
    private readonly readers: Readers,
    private readonly signal?: AbortSignal,
  ) {}

  async trial(name: string, moves: Moves = {}): Promise<Trial> {
    const { set, point: given } = this.lesson.runs[name]!;
    const state = withChanges(this.state, { ...moves.changes, ...set });
    const own = (name === this.lesson.experiment.weights && moves.weights) || given;
    const point = typeof own === 'string' ? (await this.trial(own, moves)).evaluation.point : own;
    return this.trials([state, point], () => this.carryOut(name, state, point));
  }

  /** How the lesson's own files were read, if it has any. */
  async imported(): Promise<Dataset['imported']> {
    const { source } = this.state;
    return source.kind === 'files' ? (await this.dataset(source)).imported : null;
  }

  /** `name` is such as `best.var`. */
  async read(name: string, moves?: Moves): Promise<Reading> {
    const [run, figure] = splitName(name);
    const trial = await this.trial(run, moves);
    const { problem, dataset } = trial;
    const goal = problem.kind === 'portfolio' ? problem.goal.kind : null;
    const objective = goal === 'least-probability' ? 'fraction' : goal ? dataset.unit : 'plain';
    return reading(figure, await this.measure(trial, figure), { amount: dataset.unit, objective });
  }

  private async measure(trial: Trial, figure: FigureName): Promise<number | null> {
    switch (figure) {
      case 'unseenRate':
        return (await this.testUnseen(trial)).rate;
      case 'unseenVar':
        return (await this.testUnseen(trial)).var;
      case 'alpha':
        return trial.problem.alpha;
      case 'bound':
      case 'gap':
      case 'nodes':
        return trial.result?.[figure] ?? null;
      case 'objective':
        return trial.result?.objective ?? trial.evaluation.objective;
      default:
        return trial.evaluation[figure];
    }
  }

  private testUnseen({ state, dataset, problem, evaluation }: Trial) {
    const { solver } = this.readers;
    return this.tests([state, evaluation.point], async () => {
      const scenarios = await freshDraws(dataset, solver);
      return solver.call(
        'testUnseen',
        { ...problem, scenarios },
        evaluation.point,
        evaluation.level,
      );
    });
  }

  private dataset(source: State['source']): Promise<Dataset> {
    return this.datasets(source, () =>
      loadDataset(source, { ...this.readers, readFile: this.readFile }),
    );
  }

  private async carryOut(name: string, state: State, point?: number[]): Promise<Trial> {
    const { solver } = this.readers;
    const dataset = await this.dataset(state.source);
    const posed = problemOf(state, dataset.scenarios);
    const { search, alpha } = state.settings;
    const signal = this.signal ?? new AbortController().signal;
    const choice =
      alpha === 'auto'
        ? await chooseAlpha(posed, { ...search, weights: point }, { solver, signal })
        : null;
    const problem = { ...posed, alpha: choice?.alpha ?? posed.alpha };
    const asked = { state, dataset, problem };
    if (point) {
      return { ...asked, result: null, evaluation: await solver.call('evaluate', problem, point) };
    }
    const result = await solver.solve(problem, { ...search, start: choice?.start }, { signal });
    // An answer that was not proved could mark a right student wrong.
    if (!result.solution || !['optimal', 'evaluated'].includes(result.status)) {
      const ending = `The run “${name}” ended without a proof: ${result.status.replace('-', ' ')}.`;
      throw new InputError([ending, ...result.notes].join(' '));
    }
    return { ...asked, result, evaluation: result.solution };
  }

  private readonly readFile: Readers['readFile'] = async (file) => {
    const bytes = this.lesson.files.get(file.id);
    return bytes ? { name: file.name, bytes } : this.readers.readFile(file);
  };
}
