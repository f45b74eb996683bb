import * as v from 'valibot';

/** A fault in what the user gave. The message names the cause and the cure. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** Checks a record that a user wrote. `source` names it in the `InputError`. */
export function parseRecord<Schema extends v.GenericSchema>(
  schema: Schema,
  record: unknown,
  source: string,
): v.InferOutput<Schema> {
  const parsed = v.safeParse(schema, record, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  const place = v.getDotPath(issue);
  const cause = issue.expected === 'never' ? 'There is no such field.' : issue.message;
  throw new InputError(`In ${source}${place ? `, at ${place}` : ''}: ${cause}`);
}
