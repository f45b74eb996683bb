import { buildProblem } from '../mandate/build-problem';
import type { Problem, Scenarios } from '../solver/problem';
import type { State } from './state';

/** The problem that a state poses on its scenarios. Throws an `InputError` for a faulty one. */
export function problemOf({ settings }: State, scenarios: Scenarios): Problem {
  return buildProblem(scenarios, settings, settings.mandate);
}
