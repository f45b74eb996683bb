// The flags that write files beside the result.
import { stat, writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { weightsCsv } from '../export/tables';
import { InputError } from '../solver/input-error';
import type { PortfolioProblem } from '../solver/problem';
import { refusedTo } from './terminal';

export interface ExportFlags {
  exportWeights?: string;
}

export function addExportFlags(command: Command): void {
  command.option('--export-weights <file>', 'write the weights as CSV');
}

export async function saveWeights(
  flags: ExportFlags,
  problem: PortfolioProblem,
  weights: number[],
) {
  if (flags.exportWeights)
    await save(flags.exportWeights, weightsCsv(problem.scenarios.names, weights));
}

function save(path: string, text: string): Promise<void> {
  return writeFile(path, text).catch(refusedTo(`write ${path}`));
}

/** A mistyped name must not cost the user their data. */
export async function refuseOverwriting(inputs: string[], flags: ExportFlags): Promise<void> {
  const identify = (path: string): Promise<string | undefined> =>
    stat(path).then(
      (file) => (file.isFile() ? `${file.dev}:${file.ino}` : undefined),
      () => undefined,
    );
  const read = await Promise.all(inputs.map(identify));
  for (const path of [flags.exportWeights]) {
    const written = path && (await identify(path));
    if (written && read.includes(written)) {
      throw new InputError(`${path} is an input. Export to a file of another name.`);
    }
  }
}
