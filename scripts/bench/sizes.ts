// The sweep over sizes, with its table and chart.
import { readFile, writeFile } from 'node:fs/promises';
import { formatCount } from '../../web/ui/charts/format';
import { print, refusedTo, tell } from '../../web/cli/terminal';
import { InputError } from '../../web/problem/input-error';
import { folderOf } from './bundle';
import { problemOf, stockCase } from './cases';
import { parseEntrant } from './entrants';
import { gapOf } from './figures';
import { walkFrontier, type Cell, type Grid, type Probe, type Size } from './frontier';
import { formatTime, hardware, loadNote, table } from './report';
import { DEFAULT_GAP, Runner } from './runner';
import { cellLabel, sizeChart } from './size-chart';

const BETA = 0.95;

export interface SizesOptions extends Grid {
  output: string;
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

export async function sweepSizes(options: SizesOptions): Promise<void> {
  const { fast, slow, seed, output } = options;
  if (fast >= slow) throw new InputError(`--fast is ${fast}; it must be below --slow, ${slow}.`);
  const entrant = parseEntrant('tailbound');
  const runner = await Runner.prepare([entrant], options.build);
  const saved = new URL(`sizes-${seed}.json`, folderOf('wasm'));
  const probes = options.resume
    ? (JSON.parse(await readFile(saved, 'utf8').catch(refusedTo('resume a sweep'))) as Probe[])
    : [];

  async function measure(size: Size, timeLimit: number): Promise<Probe> {
    const item = stockCase([size.assets, size.scenarios, BETA], seed);
    const problem = await problemOf(item, runner.core);
    const run = await runner.run(entrant, problem, { gap: DEFAULT_GAP, timeLimit });
    const { status, seconds } = run;
    tell(`${item.name}: ${status}, ${formatTime(seconds)}`);
    if (status === 'crashed') throw new Error(`The solver crashed on ${item.name}.`);
    const probe = { ...size, timeLimit, proved: status === 'optimal', seconds, gap: gapOf(run) };
    probes.push(probe);
    await writeFile(saved, JSON.stringify(probes));
    return probe;
  }

  const cells = await walkFrontier(options, measure, probes);
  print(`\n${hardware()}; ${loadNote()}.\n\n${sizesTable(options, cells)}\n`);
  const subtitle = `Correlated Student t losses at β = ${BETA}, on one worker in WebAssembly. One run of each size, with seed ${seed}.`;
  const chart = sizeChart(options, cells, subtitle, hardware());
  await writeFile(output, chart).catch(refusedTo(`write ${output}`));
  print(`Sizes in brackets are inferred. Wrote ${output}.`);
}
