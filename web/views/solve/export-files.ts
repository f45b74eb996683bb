// The files that an answer can be saved as. This module loads when the first is asked for.
import { solver } from '../../runtime/browser';
import { pause } from '../../runtime/pace';
import { heldOutOf } from '../../state/held-out';
import type { Answer } from '../../state/portfolio-answer';
import { resultRecord } from '../../storage/export/record';
import { lossesCsv, weightsCsv } from '../../storage/export/tables';
import { periodIn, worthOf } from '../answer/units';

export type ExportName = 'weights.csv' | 'losses.csv' | 'result.json' | 'problem.lp';

async function gather(pieces: Iterable<string>): Promise<Blob[]> {
  const parts = [];
  for (const piece of pieces) {
    parts.push(new Blob([piece]));
    await pause();
  }
  return parts;
}

export async function exportFile(
  name: ExportName,
  { problem, dataset, method, best, result }: Answer,
): Promise<BlobPart[]> {
  const { point } = best.evaluation;
  switch (name) {
    case 'weights.csv':
      return [weightsCsv(problem.scenarios.names, point)];
    case 'losses.csv': {
      const losses = await solver.call('losses', problem, point);
      return gather(lossesCsv(losses, problem.scenarios, dataset.labels));
    }
    case 'result.json': {
      if (!result) throw new Error('The search has not ended. Stop it, or let it finish.');
      const risk = await solver.call('riskReport', problem, point, best.evaluation.level);
      const units = { period: periodIn(dataset), value: worthOf(dataset) };
      const solved = { problem, method, result, risk, ...units, ...heldOutOf(problem) };
      const record = resultRecord(solved, dataset.imported);
      return [JSON.stringify(record, null, 2)];
    }
    case 'problem.lp':
      return [await solver.call('lpFile', problem)];
  }
}
