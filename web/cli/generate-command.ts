// The commands that draw seeded scenarios, and print them as a table of losses.
import { once } from 'node:events';
import type { Command } from 'commander';
import type { ImportChoices } from '../import/choices';
import { scenariosCsv } from '../storage/export/tables';
import {
  GeneratorSchema,
  MOST_GENERATED_SCENARIOS,
  MOST_SEED,
  type Bootstrap,
} from '../problem/generator';
import { createNodeSolver } from '../runtime/node';
import { PAPER_GENERATOR } from '../problem/paper-example';
import type { Scenarios } from '../problem/problem';
import { wholeNumber } from './flag-values';
import { addReadingFlags, readRecord, readScenarios, tellRemarks } from './reading';

async function printScenarios(scenarios: Scenarios): Promise<void> {
  for (const piece of scenariosCsv(scenarios)) {
    if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
  }
}

async function generate(path: string | undefined, flags: Partial<Bootstrap>): Promise<void> {
  const spec = path === undefined ? PAPER_GENERATOR : await readRecord(GeneratorSchema, path);
  await printScenarios(await createNodeSolver().call('generate', { ...spec, ...flags }, 0));
}

async function bootstrap(
  paths: string[],
  flags: ImportChoices & Partial<Bootstrap>,
): Promise<void> {
  const { scenarios, ...remarks } = await readScenarios(paths, flags);
  tellRemarks(remarks);
  const { seed = 1, count = scenarios.count } = flags;
  await printScenarios(await createNodeSolver().call('bootstrap', scenarios, { seed, count }));
}

export function addGenerateCommands(program: Command): void {
  const drawing = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .option('--seed <n>', 'the same seed gives the same scenarios', wholeNumber(0, MOST_SEED))
      .option('--count <n>', 'how many scenarios', wholeNumber(1, MOST_GENERATED_SCENARIOS));
  drawing('generate', 'print random losses as CSV')
    .argument('[file]', "the distributions, as JSON (default: the paper's example)")
    .action(generate);
  addReadingFlags(
    drawing('bootstrap', 'print rows drawn with replacement, as a CSV of losses')
      .argument('<file...>', 'prices, returns or losses')
      .action(bootstrap),
  );
}
