// What comes before and after a search, for the API and the command line alike.
import type { Remarks } from '../import/warning';
import { InputError } from '../problem/input-error';
import { buildProblem } from '../problem/mandate/build-problem';
import type { ModelError } from '../problem/model';
import type { Scenarios } from '../problem/problem';
import { DEFAULT_RISK, type Mandate } from '../problem/settings';
import type { Solver } from '../runtime/solver';
import { resultRecord, type ResultRecord, type Solved } from '../storage/export/record';

const LONGEST_QUOTED_LINE = 200;

interface Statement {
  /** When absent, it is the model's own, or the default. */
  beta?: number;
  alpha?: number;
  mandate: Mandate;
  /** In place of the mandate. Its faults are reported under `name`. */
  model?: { name: string; text: string };
}

function describeError(name: string, text: string, error: ModelError): string {
  const heading = `${name}, line ${error.line}, column ${error.column}: ${error.message}`;
  const line = text.split(/\r\n|\r|\n/)[error.line - 1]?.replaceAll('\t', ' ');
  if (!line || line.length > LONGEST_QUOTED_LINE) return heading;
  return `${heading}\n  ${line}\n  ${' '.repeat(error.column - 1)}${'^'.repeat(error.length)}`;
}

export async function pose(
  solver: Solver,
  scenarios: Scenarios,
  { beta, alpha = DEFAULT_RISK.alpha, mandate, model }: Statement,
): Promise<Pick<Solved, 'problem' | 'outline'>> {
  if (!model) {
    return {
      problem: buildProblem(scenarios, { beta: beta ?? DEFAULT_RISK.beta, alpha }, mandate),
    };
  }
  const { name, text: source } = model;
  const { outline, errors } = await solver.call('checkModel', source, scenarios);
  if (!outline)
    throw new InputError(errors.map((it) => describeError(name, source, it)).join('\n'));
  return {
    outline,
    problem: { kind: 'model', source, scenarios, beta: beta ?? outline.beta, alpha },
  };
}

export async function report(
  solver: Solver,
  solved: Solved,
  read?: Remarks,
): Promise<ResultRecord> {
  const { problem, result } = solved;
  const point = result.solution?.point;
  const hasLines = point && problem.kind === 'model';
  const failures = hasLines ? await solver.call('modelFailures', problem, point) : [];
  return resultRecord({ ...solved, failures }, read);
}
