import { buildProblem } from '../problem/mandate/build-problem';
import type { Problem, Scenarios } from '../problem/problem';
import type { Settings } from './state';

/** The problem that a state poses on its scenarios. Throws an `InputError` for a faulty one. */
export function problemOf(
  { settings }: { settings: Omit<Settings, 'search'> },
  scenarios: Scenarios,
): Problem {
  const { beta, alpha, model, mandate } = settings;
  if (model) return { kind: 'model', source: model.text, scenarios, beta, alpha };
  return buildProblem(scenarios, settings, mandate);
}
