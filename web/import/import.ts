// The importer's entry. New files are read by today's rules, and stored ones as they were at first.
import * as v from 'valibot';
import { InputError } from '../problem/input-error';
import { ImportChoicesSchema, RULES, type ChoiceName, type ImportChoices } from './choices';
import { ChoiceError, type Imported, type InputFile, type StoredReading } from './imported';
import { readFiles } from './pipeline';
import { Reading } from './reading';
import { count, list, quote } from './wording';

type Outcome = Imported | InputError;

function attempt(files: InputFile[], reading: Reading): Outcome {
  try {
    return readFiles(files, reading);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** A stored guess is forced only where a fresh one differs, so that the notes stay as they were. */
function readAsStored(
  files: InputFile[],
  choices: ImportChoices,
  { rules, guesses = [] }: StoredReading,
): Outcome {
  const reading = new Reading(choices, rules, []);
  const fresh = attempt(files, reading);
  const pinned = guesses.map((stored, at) =>
    Object.entries(stored).filter(
      ([name, value]) => !(name in choices) && reading.guesses[at]?.[name as ChoiceName] !== value,
    ),
  );
  if (pinned.flat().length === 0) return fresh;
  return attempt(
    files,
    new Reading(
      choices,
      rules,
      pinned.map((it) => Object.fromEntries(it)),
    ),
  );
}

/** What today's reading has that the old one lacks; `null` if they give the same. */
function difference(old: Imported, today: Outcome): string | null {
  if (today instanceof InputError) return `Today it would stop here: ${today.message}`;
  const [before, { names, count: scenarios, values }] = [old.scenarios, today.scenarios];
  const same = (a: ArrayLike<unknown> | null, b: ArrayLike<unknown> | null): boolean => {
    let at = 0;
    while (a && at < a.length && a[at] === b?.[at]) at++;
    return a?.length === b?.length && at === (a?.length ?? 0);
  };
  const sameNames = same(before.names, names);
  const sameNumbers = same(before.values, values);
  if (sameNames && sameNumbers && same(old.labels, today.labels)) return null;
  const change = !sameNames
    ? `the ${names.length > 1 ? 'assets' : 'asset'} ${list(names.map(quote), 4)}`
    : before.count !== scenarios
      ? count(scenarios, 'scenario')
      : `other ${sameNumbers ? 'dates' : 'numbers'}`;
  const causes = today.notes.filter((note) => !old.notes.includes(note)).slice(0, 3);
  return [`Today it would find ${change}.`, ...causes].join(' ');
}

function withFindings(old: Imported, files: InputFile[], choices: ImportChoices): Imported {
  let reread = choices;
  let today = readAsStored(files, reread, { rules: RULES });
  // The chosen assets may go by other names now.
  if (today instanceof ChoiceError && today.choice === 'assets' && choices.assets) {
    reread = { ...choices, assets: undefined };
    today = readAsStored(files, reread, { rules: RULES });
  }
  const finding = difference(old, today);
  if (finding === null) return old;
  const message = `This data is read as the earlier Tailbound that saved it did. ${finding}`;
  const warning = { kind: 'old-reading', message, asset: null, date: null } as const;
  return { ...old, warnings: [warning, ...old.warnings], reread };
}

/**
 * Reads files into scenarios. Rejects with an `InputError`, which is a `ChoiceError` where one more
 * choice would cure it.
 */
export async function importScenarios(
  files: InputFile[],
  choices: ImportChoices = {},
  stored: StoredReading = { rules: RULES },
): Promise<Imported> {
  const checked = v.safeParse(ImportChoicesSchema, choices);
  if (!checked.success) {
    const [{ expected, received, message }] = checked.issues;
    throw new InputError(expected === 'never' ? `There is no choice ${received}.` : message);
  }
  const chosen = Object.fromEntries(
    Object.entries(checked.output).filter(([, value]) => value !== undefined),
  );
  const outcome = readAsStored(files, chosen, stored);
  if (stored.rules === RULES) {
    if (outcome instanceof InputError) throw outcome;
    return outcome;
  }
  // Files that the old rules refuse have no reading to keep.
  return outcome instanceof InputError
    ? importScenarios(files, chosen)
    : withFindings(outcome, files, chosen);
}
