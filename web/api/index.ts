import * as v from 'valibot';
import { importScenarios as importWithPreview } from '../import/import';
import { published } from '../import/warning';
import { resultRecord } from '../storage/export/record';
import { buildProblem, DEFAULT_LEVELS } from '../problem/mandate/build-problem';
import { MandateSchema } from '../problem/mandate/mandate';
import { createNodeSolver } from '../runtime/node';
import { parseRecord } from '../problem/parse-record';
import { METHODS } from '../problem/problem';
import type { Progress } from '../problem/result';
import { checkSize } from '../problem/table-size';
import type * as Api from './tailbound';

// These check types alone, for callers without TypeScript. The core checks the values.
const ScenariosSchema = v.object({
  names: v.array(v.string()),
  count: v.number(),
  values: v.instance(Float64Array),
  probabilities: v.optional(v.instance(Float64Array)),
});

const SettingsSchema = v.strictObject({
  ...MandateSchema.entries,
  beta: v.optional(v.number(), DEFAULT_LEVELS.beta),
  alpha: v.optional(v.number(), DEFAULT_LEVELS.alpha),
  method: v.optional(v.picklist(METHODS), 'auto'),
  gap: v.optional(v.number()),
  absGap: v.optional(v.number()),
  timeLimit: v.optional(v.number()),
});

const solver = createNodeSolver();

export const solve: typeof Api.solve = async (scenarios, settings = {}, control = {}) => {
  const table = parseRecord(ScenariosSchema, scenarios, 'scenarios');
  checkSize(table.names.length, table.count);
  const { method, gap, absGap, timeLimit, ...rest } = parseRecord(
    SettingsSchema,
    settings,
    'settings',
  );
  // Workers remember arrays by identity, and the caller may refill theirs for the next solve.
  const copy = {
    ...table,
    values: table.values.slice(),
    probabilities: table.probabilities?.slice(),
  };
  const problem = buildProblem(copy, rest, rest);
  const onProgress = ({ point, ...progress }: Progress): void => control.onProgress?.(progress);
  const options = { method, gap, absGap, timeLimit };
  const result = await solver.solve(problem, options, { signal: control.signal, onProgress });
  return resultRecord(problem, method, result);
};

export const importScenarios: typeof Api.importScenarios = async (files, choices) => {
  const imported = await importWithPreview(files, choices);
  const { scenarios, labels, fraction } = imported;
  return { scenarios, labels, fraction, ...published(imported) };
};
