// Places in the state record, written as `settings.search.method` or `source.spec.assets.0.name`.
import { InputError, parseRecord } from '../problem/input-error';
import { StateSchema, type State } from '../state/state';

/** Values by their paths. */
export type Changes = Record<string, unknown>;

const isRecord = (value: unknown): value is Changes => typeof value === 'object' && value !== null;
const partOf = (whole: unknown, key: string): unknown =>
  isRecord(whole) && Object.hasOwn(whole, key) ? whole[key] : undefined;

export function valueAt(state: State, path: string): unknown {
  return path.split('.').reduce(partOf, state);
}

function withValue(whole: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const part = withValue(partOf(whole, key), rest, value);
  if (Array.isArray(whole)) return whole.map((old, i) => (String(i) === key ? part : old));
  return { ...(isRecord(whole) && whole), [key]: part };
}

/** Throws an `InputError` if a path leads nowhere, or the state cannot hold its value. */
export function withChanges(state: State, changes: Changes): State {
  const entries = Object.entries(changes);
  const record = entries.reduce<unknown>(
    (whole, [path, value]) => withValue(whole, path.split('.'), value),
    state,
  );
  const changed = parseRecord(StateSchema, record, 'the state');
  // A list does not grow, so a place past its end takes no value.
  const lost = entries.find(([path]) => valueAt(changed, path) === undefined);
  if (lost) throw new InputError(`The state has no place “${lost[0]}”.`);
  return changed;
}
