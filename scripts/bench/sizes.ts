// The sweep over sizes, with its table and chart.
import { readFile, writeFile } from 'node:fs/promises';
import { format, resolveConfig } from 'prettier';
import { formatCount, formatNumber } from '../../web/ui/charts/format';
import { print, refusedTo, tell } from '../../web/cli/terminal';
import { InputError } from '../../web/problem/input-error';
import { problemOf, stockCase } from './cases';
import { parseEntrant } from './entrants';
import { gapOf } from './figures';
import {
  leastUnproved,
  walkFrontier,
  type Cell,
  type Grid,
  type Probe,
  type Size,
} from './frontier';
import { formatTime, hardware, loadNote, table } from './report';
import { DEFAULT_GAP, Runner } from './runner';
import { cellLabel, sizeChart, type Panel } from './size-chart';

const BETA = 0.95;
/** The wall clock gets this many times the limit, so that a busy machine changes no verdict. */
const WALL_FACTOR = 10;

/** `share` is α over the VaR of the least-CVaR portfolio, which is known before any search. */
const PANELS = {
  exact: { share: 0, title: 'α = 0' },
  smooth: { share: 0.5, title: 'α = half the VaR' },
};

type PanelName = keyof typeof PANELS;

export const PANEL_NAMES = Object.keys(PANELS) as PanelName[];

interface Sweep {
  seed: number;
  runs: Record<PanelName, Probe[]>;
  /** The page's warning about size reads this. */
  unproved?: Partial<Record<PanelName, { assets: number; tail: number }[]>>;
}

export interface SizesOptions extends Grid {
  output: string;
  panel?: PanelName;
  resume?: true;
  seed: number;
  build: boolean;
}

function sizesTable({ assets, scenarios, slow }: Grid, cells: Cell[]): string {
  const inferred = (cell: Cell): string =>
    `_(${cell.verdict === 'unproved' ? '>' : '≤'} ${slow} s)_`;
  const rows = scenarios
    .toReversed()
    .map((count) => [
      formatCount(count),
      ...cells
        .filter((cell) => cell.scenarios === count)
        .map((cell) => cellLabel(cell) ?? inferred(cell)),
    ]);
  return table(['Scenarios \\ assets', ...assets.map(String)], rows);
}

async function keptRuns(file: string, { seed, panel, resume }: SizesOptions): Promise<Sweep> {
  if (!resume && !panel) return { seed, runs: { exact: [], smooth: [] } };
  const sweep = JSON.parse(await readFile(file, 'utf8').catch(refusedTo(`read ${file}`))) as Sweep;
  if (sweep.seed !== seed) throw new InputError(`${file} holds runs with the seed ${sweep.seed}.`);
  if (panel && !resume) sweep.runs[panel] = [];
  return sweep;
}

async function measure(
  runner: Runner,
  size: Size,
  share: number,
  seed: number,
  timeLimit: number,
): Promise<Probe> {
  const item = stockCase([size.assets, size.scenarios, BETA], seed);
  const problem = await problemOf(item, runner.core);
  if (share > 0) {
    const { solution } = await runner.core.solve(problem, { method: 'cvar' });
    problem.alpha =
      share * (await runner.core.call('evaluate', problem, solution!.point)).objective;
  }
  const limits = { gap: DEFAULT_GAP, timeLimit: WALL_FACTOR * timeLimit, cpuLimit: timeLimit };
  const run = await runner.run(parseEntrant('tailbound'), problem, limits);
  const { status, cpuSeconds = timeLimit } = run;
  tell(`${item.name}, α = ${formatNumber(problem.alpha)}: ${status}, ${formatTime(cpuSeconds)}`);
  if (status === 'crashed') throw new Error(`The solver crashed on ${item.name}.`);
  const [seconds, gap] = [Number(cpuSeconds.toFixed(3)), gapOf(run)];
  return {
    ...size,
    timeLimit,
    proved: status === 'optimal',
    seconds,
    gap: gap && Number(gap.toFixed(5)),
  };
}

export async function sweepSizes(options: SizesOptions): Promise<void> {
  const { fast, slow, seed, output } = options;
  if (fast >= slow) throw new InputError(`--fast is ${fast}; it must be below --slow, ${slow}.`);
  const file = `${output.replace(/\.svg$/i, '')}.json`;
  const sweep = await keptRuns(file, options);
  const runner = await Runner.prepare([], options.build);
  const style = { ...(await resolveConfig(file)), parser: 'json' };
  const save = async (): Promise<void> =>
    writeFile(file, await format(JSON.stringify(sweep), style)).catch(refusedTo(`write ${file}`));

  const panels: Panel[] = [];
  for (const name of PANEL_NAMES) {
    const { share, title } = PANELS[name];
    const probe = async (size: Size, timeLimit: number): Promise<Probe> => {
      const outcome = await measure(runner, size, share, seed, timeLimit);
      sweep.runs[name].push(outcome);
      await save();
      return outcome;
    };
    const cells = await walkFrontier(options, probe, sweep.runs[name]);
    (sweep.unproved ??= {})[name] = leastUnproved(cells).map(({ assets, scenarios }) => ({
      assets,
      tail: Math.floor((1 - BETA) * scenarios),
    }));
    panels.push({ title, cells });
    print(`\n${title}\n\n${sizesTable(options, cells)}`);
  }
  await save();
  const subtitle = `Correlated Student t losses at β = ${BETA}, on one worker in WebAssembly. One run of each size, with seed ${seed}.`;
  const chart = sizeChart(options, panels, subtitle, hardware());
  await writeFile(output, chart).catch(refusedTo(`write ${output}`));
  print(
    `\n${hardware()}; ${loadNote()}.\nSizes in brackets are inferred. Wrote ${output} and ${file}.`,
  );
}
