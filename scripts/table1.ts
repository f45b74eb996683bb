// Reruns the paper's experiment in Node, and writes the table as Markdown.
import { writeFile } from 'node:fs/promises';
import { Command } from 'commander';
import { format, resolveConfig } from 'prettier';
import { wholeNumber } from '../web/cli/flag-values';
import { showStatus } from '../web/cli/terminal';
import { createNodeSolver } from '../web/runtime/node';
import {
  DEFAULT_MIP_SECONDS,
  runTrials,
  SIZES,
  trialsOf,
  type Outcome,
  type Size,
} from '../web/studies/table1';
import { EPSILON, type Count } from '../web/studies/table1-rows';
import { HOW_TO_READ, summarise, titleOf } from '../web/studies/table1';
import { seconds } from './bench/entrants';
import { hardware, table } from './bench/report';

const { quick, mipSeconds, workers, output } = new Command('npm run table1 --')
  .option('--quick', 'one seed, and up to 1,000 scenarios')
  .option('--mip-seconds <s>', 'the time limit of each MIP', seconds, DEFAULT_MIP_SECONDS)
  .option('--workers <n>', 'solves at once; more disturb the times', wholeNumber(1, 256), 1)
  .option('--output <file>', 'where to write', 'docs/table1.md')
  .parse()
  .opts<{ quick?: true; mipSeconds: number; workers: number; output: string }>();

function part(count: Count, outcomes: Outcome[]): string {
  const { columns, rows } = summarise(count, outcomes);
  return `## ${titleOf(count)}\n\n${table(columns, rows)}`;
}

function page(size: Size, outcomes: Outcome[]): string {
  const { counts, seeds } = SIZES[size];
  const flags = `${quick ? '--quick ' : ''}--mip-seconds ${mipSeconds} --workers ${workers}`;
  return [
    '# Table 1, reproduced',
    `The experiment of the paper’s section 5: problem (14), with ε = ${EPSILON}. Each figure is ` +
      `a mean over the seeds (${seeds.join(', ')}), beside the one that the paper prints. ` +
      'The page’s Table 1 view runs the same code, and [The paper](paper.md) discusses the result.',
    `\`npm run table1 -- ${flags}\` wrote this page. Seconds are wall-clock time in WebAssembly, ` +
      `measured on ${hardware()}.`,
    ...counts.map((count) => part(count, outcomes)),
    '## How to read it',
    HOW_TO_READ.map((note) => `- ${note}`).join('\n'),
  ].join('\n\n');
}

const size = quick ? 'quick' : 'full';
const trials = trialsOf(size);
const outcomes: Outcome[] = [];
await runTrials(createNodeSolver({ workers }), trials, {
  mipSeconds,
  onOutcome: (outcome) => showStatus(`${outcomes.push(outcome)} of ${trials.length} solves`),
});
showStatus('');
const style = { ...(await resolveConfig(import.meta.filename)), parser: 'markdown' };
await writeFile(output, await format(page(size, outcomes), style));
console.log(`Wrote ${output}.`);
