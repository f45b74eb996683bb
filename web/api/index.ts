import * as v from 'valibot';
import { importScenarios as importWithPreview } from '../import/import';
import { published } from '../import/warning';
import { InputError, parseRecord } from '../problem/input-error';
import type { Progress } from '../problem/result';
import { API_SETTINGS, MANDATE, pick, schemaOf, SEARCH, type Mandate } from '../problem/settings';
import { checkSize } from '../problem/table-size';
import { createNodeSolver } from '../runtime/node';
import { pose, report } from './steps';
import type * as Api from './tailbound';

// These check types alone, for callers without TypeScript. The core checks the values.
const ScenariosSchema = v.object({
  names: v.array(v.string()),
  count: v.number(),
  values: v.instance(Float64Array),
  probabilities: v.optional(v.instance(Float64Array)),
});
const SettingsSchema = v.strictObject({
  ...schemaOf(API_SETTINGS).entries,
  model: v.optional(v.string()),
});

const solver = createNodeSolver();

export const solve = (async (
  scenarios: Api.Scenarios,
  given: Api.Settings = {},
  control: Api.Control = {},
) => {
  const { names, count, values, probabilities } = parseRecord(
    ScenariosSchema,
    scenarios,
    'scenarios',
  );
  checkSize(names.length, count);
  const { model, ...settings } = parseRecord(SettingsSchema, given, 'settings');
  const limit = Object.keys(MANDATE).find((name) => given[name as keyof Mandate] !== undefined);
  if (model !== undefined && limit) {
    throw new InputError(`In settings, at ${limit}: A model has no mandate. State it in the text.`);
  }
  // Workers remember arrays by identity, and the caller may refill theirs for the next solve.
  const copy = { names, count, values: values.slice(), probabilities: probabilities?.slice() };
  const posed = await pose(solver, copy, {
    beta: given.beta,
    alpha: given.alpha,
    mandate: pick(MANDATE, settings) as Mandate,
    model: model === undefined ? undefined : { name: 'In the model', text: model },
  });
  const onProgress = ({ point, ...progress }: Progress): void => control.onProgress?.(progress);
  const options = pick(SEARCH, settings);
  const result = await solver.solve(posed.problem, options, { signal: control.signal, onProgress });
  return report(solver, { ...posed, method: settings.method, result });
}) as typeof Api.solve;

export const importScenarios: typeof Api.importScenarios = async (files, choices) => {
  const imported = await importWithPreview(files, choices);
  const { scenarios, labels, fraction } = imported;
  return { scenarios, labels, fraction, ...published(imported) };
};
