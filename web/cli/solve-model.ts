// `tailbound solve --model`.
import { Option, type Command } from 'commander';
import type { ImportChoices } from '../import/choices';
import { modelRecord, type ModelRecord } from '../storage/export/model-record';
import { InputError } from '../problem/input-error';
import type { ModelError } from '../problem/model';
import type { ModelProblem } from '../problem/problem';
import { createNodeSolver } from '../runtime/node';
import { readScenarios, readTextFile, tellRemarks } from './reading';
import { search, type SearchFlags } from './search';
import { describeStatus, percent, plain, standingRows, warningRows } from './summary';
import { alignColumns, EXIT, print, printJson } from './terminal';

interface ModelFlags extends ImportChoices, SearchFlags {
  /** In place of the model's own. */
  beta: number | undefined;
  alpha: number;
  json?: boolean;
}

const PORTFOLIO_FLAGS = (
  'kind weights minWeight maxWeight minReturn expectedReturns group limit constraint mandate ' +
  'varLimit lossLimit exportWeights exportLosses exportLp'
).split(' ');
const MOST_LISTED = 10;
const LONGEST_QUOTED_LINE = 200;

export function addModelFlag(command: Command): void {
  const help = 'solve the program in this file, with the other files as its scenario table';
  command.addOption(new Option('--model <file>', help).conflicts(PORTFOLIO_FLAGS));
}

function describeError(path: string, source: string, error: ModelError): string {
  const heading = `${path}, line ${error.line}, column ${error.column}: ${error.message}`;
  const line = source.split(/\r\n|\r|\n/)[error.line - 1]?.replaceAll('\t', ' ');
  if (!line || line.length > LONGEST_QUOTED_LINE) return heading;
  return `${heading}\n  ${line}\n  ${' '.repeat(error.column - 1)}${'^'.repeat(error.length)}`;
}

function describeFailures({ probability, scenarios }: ModelRecord['failures'][number]): string {
  if (scenarios.length === 0) return 'always holds';
  const rest = scenarios.length - MOST_LISTED;
  const listed = scenarios.slice(0, MOST_LISTED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
  const noun = scenarios.length === 1 ? 'scenario' : 'scenarios';
  return `fails with probability ${percent(probability)}, in ${noun} ${listed}`;
}

function summarise(record: ModelRecord): string {
  const { status, violationProbability, variables } = record;
  const rows = [
    ['Status', status === 'infeasible' ? 'infeasible' : describeStatus(record)],
    ...standingRows(record, plain),
  ];
  if (violationProbability !== null) {
    const allowed = `${percent(1 - record.beta)} is allowed`;
    rows.push(['Violation', `${percent(violationProbability)} (${allowed})`]);
  }
  rows.push(...record.failures.map((line) => [`Line ${line.line}`, describeFailures(line)]));
  rows.push(...warningRows(record));
  rows.push(['Search', `${record.method}, ${record.nodes} nodes, ${record.seconds.toFixed(3)} s`]);
  if (!variables) return alignColumns(rows);
  const values = Object.entries(variables).map(([name, value]) => [name, plain(value)]);
  return `${alignColumns(rows)}\n\n${alignColumns([['Variable', 'Value'], ...values])}`;
}

export async function solveModel(path: string, tables: string[], flags: ModelFlags): Promise<void> {
  const source = await readTextFile(path);
  const imported = await readScenarios(tables, { ...flags, kind: 'values' });
  const { scenarios } = imported;
  const solver = createNodeSolver({ workers: flags.workers });
  const { outline, errors } = await solver.call('checkModel', source, scenarios);
  if (!outline) {
    throw new InputError(errors.map((error) => describeError(path, source, error)).join('\n'));
  }
  const { alpha, beta = outline.beta, method } = flags;
  const problem: ModelProblem = { kind: 'model', source, scenarios, beta, alpha };
  const result = await search(solver, problem, flags);
  const point = result.solution?.point;
  const failures = point ? await solver.call('modelFailures', problem, point) : [];

  const record = modelRecord({ problem, outline, method, result, failures }, imported);
  tellRemarks(record);
  if (flags.json) printJson(record);
  else print(summarise(record));
  if (!point) process.exitCode = EXIT.noSolution;
}
