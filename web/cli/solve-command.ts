import { Option, type Command } from 'commander';
import { pose, report } from '../api/steps';
import type { ImportChoices } from '../import/choices';
import { parseWeights } from '../problem/mandate/asset-values';
import { cautions } from '../problem/mandate/cautions';
import type { Problem, SolveOptions } from '../problem/problem';
import type { Progress, SolveResult } from '../problem/result';
import { pick, RISK, SEARCH, VARIANTS, type Values } from '../problem/settings';
import { createNodeSolver } from '../runtime/node';
import type { Solver } from '../runtime/solver';
import { evaluatedResult } from '../storage/export/record';
import { EXPORT_FLAGS, refuseOverwriting, saveExports, type ExportFlags } from './export-flags';
import { flagsOf, wholeNumber } from './flag-values';
import { MANDATE_FLAGS, perAsset, readMandate, type MandateFlags } from './mandate-flags';
import { addReadingFlags, readScenarios, readTextFile, tellRemarks } from './reading';
import { summarise } from './summary';
import { EXIT, print, printJson, showStatus } from './terminal';

interface Flags
  extends ImportChoices, MandateFlags, SolveOptions, ExportFlags, Partial<Values<typeof RISK>> {
  weights?: string;
  model?: string;
  workers?: number;
  json?: boolean;
}

function showProgress({ seconds, nodes, objective, bound }: Progress): void {
  const figure = (value: number | null): string => value?.toPrecision(6) ?? 'none';
  const state = `best ${figure(objective)}, bound ${figure(bound)}, ${nodes} nodes`;
  showStatus(`${seconds.toFixed(1)} s: ${state} (Ctrl-C stops)`);
}

/** The first Ctrl-C stops the search and keeps its best result; a second ends the program. */
async function search(solver: Solver, problem: Problem, flags: Flags): Promise<SolveResult> {
  const { memoryLimit, tree } = flags;
  const options = { ...pick({ ...SEARCH, ...VARIANTS }, flags), memoryLimit, tree };
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  process.once('SIGINT', stop);
  try {
    return await solver.solve(problem, options, {
      signal: interrupt.signal,
      onProgress: showProgress,
    });
  } finally {
    process.off('SIGINT', stop);
    showStatus('');
  }
}

async function solve(paths: string[], flags: Flags): Promise<void> {
  const { model: name, weights } = flags;
  await refuseOverwriting([...paths, flags.mandate ?? '', name ?? ''], flags);
  const model = name === undefined ? undefined : { name, text: await readTextFile(name) };
  const imported = await readScenarios(paths, model ? { ...flags, kind: 'values' } : flags);
  const { scenarios, fraction, labels } = imported;
  const mandate = await readMandate(flags, scenarios.names);
  const solver = createNodeSolver({ workers: flags.workers });
  const { problem, outline } = await pose(solver, scenarios, {
    ...pick(RISK, flags),
    mandate,
    model,
  });
  // A model that has no LP form is refused now, and not after a long search.
  const lp = model && flags.exportLp ? await solver.call('lpFile', problem) : undefined;

  const typed =
    weights === undefined
      ? undefined
      : perAsset('--weights', weights, flags, scenarios.names, parseWeights);
  const result = typed
    ? evaluatedResult(await solver.call('evaluate', problem, typed))
    : await search(solver, problem, flags);

  const notes = [...imported.notes, ...cautions(problem, fraction, result, typed)];
  const solved = { problem, outline, method: typed ? null : flags.method!, result };
  const record = await report(solver, solved, { ...imported, notes });
  tellRemarks(record);
  if (flags.json) printJson(record);
  else print(summarise(record, fraction));
  if (!result.solution) process.exitCode = EXIT.noSolution;
  await saveExports(solver, problem, { weights: result.solution?.point, labels, lp }, flags);
}

export function addSolveCommand(program: Command): void {
  const mandate = MANDATE_FLAGS.map((flag) => flag.attributeName());
  const forPortfolios = ['kind', 'weights', ...mandate, 'exportWeights', 'exportLosses'];
  const megabytes = (text: string): number => wholeNumber(1, 4000)(text) * 1e6;
  const flags = [
    new Option('--json', 'print one JSON record'),
    ...flagsOf(RISK),
    new Option('--weights <a,b,c>', 'evaluate these weights, in file order or as NAME=w').conflicts(
      'method',
    ),
    new Option(
      '--model <file>',
      'solve the program in this file, with the other files as its scenario table',
    ).conflicts(forPortfolios),
    ...MANDATE_FLAGS,
    ...flagsOf(SEARCH),
    new Option('--memory-limit <MB>', 'for the open nodes of the search').argParser(megabytes),
    new Option('--workers <n>', 'the most threads to use (default: the cores)').argParser(
      wholeNumber(1, 256),
    ),
    new Option('--tree <name>', 'what auto branches on').choices(['auto', 'weights', 'scenarios']),
    ...flagsOf(VARIANTS),
    ...EXPORT_FLAGS,
  ];
  const command = program
    .command('solve')
    .description('find the portfolio with the least Value-at-Risk, and prove it')
    .argument(
      '<file...>',
      'prices, returns or losses; several are joined by date; - is standard input',
    )
    .action(solve);
  for (const flag of flags) command.addOption(flag);
  addReadingFlags(command);
}
