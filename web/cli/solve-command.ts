import { Option, type Command } from 'commander';
import type { ImportChoices } from '../import/choices';
import { evaluatedResult, resultRecord } from '../storage/export/record';
import { parseWeights } from '../problem/mandate/asset-values';
import { buildProblem, DEFAULT_LEVELS } from '../problem/mandate/build-problem';
import { cautions, weightCautions } from '../problem/mandate/cautions';
import { createNodeSolver } from '../runtime/node';
import { addExportFlags, refuseOverwriting, saveExports, type ExportFlags } from './export-flags';
import { amount } from './flag-values';
import { addMandateFlags, perAsset, readMandate, type MandateFlags } from './mandate-flags';
import { addReadingFlags, readScenarios, tellRemarks } from './reading';
import { addSearchFlags, search, type SearchFlags } from './search';
import { addModelFlag, solveModel } from './solve-model';
import { summarise } from './summary';
import { EXIT, print, printJson } from './terminal';

interface SolveFlags extends ImportChoices, MandateFlags, SearchFlags, ExportFlags {
  beta: number;
  alpha: number;
  weights?: string;
  model?: string;
  json?: boolean;
}

const VAR_LIMIT_TOO_LOW =
  'No portfolio within the other limits has so low a VaR. Raise the VaR limit, or solve without ' +
  'it to find the least VaR.';

async function solvePortfolio(paths: string[], flags: SolveFlags): Promise<void> {
  await refuseOverwriting([...paths, flags.mandate ?? ''], flags);
  const imported = await readScenarios(paths, flags);
  const { names } = imported.scenarios;
  const problem = buildProblem(imported.scenarios, flags, await readMandate(flags, names));
  const solver = createNodeSolver({ workers: flags.workers });
  const typed =
    flags.weights === undefined
      ? undefined
      : perAsset('--weights', flags.weights, flags, names, parseWeights);
  const result = typed
    ? evaluatedResult(await solver.call('evaluate', problem, typed))
    : await search(solver, problem, flags);

  const notes = [...imported.notes, ...cautions(problem, imported.fraction)];
  if (typed) notes.push(...weightCautions(typed));
  const unexplained = result.status === 'infeasible' && result.notes.length === 0;
  if (unexplained && problem.goal.kind === 'best-return') notes.push(VAR_LIMIT_TOO_LOW);
  const record = resultRecord(problem, typed ? null : flags.method, result, { ...imported, notes });
  tellRemarks(record);
  if (flags.json) printJson(record);
  else print(summarise(record, imported.fraction));
  if (!record.weights) process.exitCode = EXIT.noSolution;
  await saveExports(solver, problem, { ...record, labels: imported.labels }, flags);
}

function solve(paths: string[], flags: SolveFlags, command: Command): Promise<void> {
  if (flags.model === undefined) return solvePortfolio(paths, flags);
  const beta = command.getOptionValueSource('beta') === 'default' ? undefined : flags.beta;
  return solveModel(flags.model, paths, { ...flags, beta });
}

export function addSolveCommand(program: Command): void {
  const command = program
    .command('solve')
    .description('find the portfolio with the least Value-at-Risk, and prove it')
    .argument(
      '<file...>',
      'prices, returns or losses; several are joined by date; - is standard input',
    )
    .option('--json', 'print one JSON record')
    .option('--beta <level>', 'the confidence level β', amount, DEFAULT_LEVELS.beta)
    .option(
      '--alpha <width>',
      'the smoothing α, in the unit of the losses',
      amount,
      DEFAULT_LEVELS.alpha,
    )
    .addOption(
      new Option(
        '--weights <a,b,c>',
        'evaluate these weights, in file order or as NAME=w',
      ).conflicts('method'),
    )
    .action(solve);
  addModelFlag(command);
  addMandateFlags(command);
  addSearchFlags(command);
  addExportFlags(command);
  addReadingFlags(command);
}
