// The arithmetic of lessons: sums of named figures, as in a mandate's rules, and their comparisons.
import { InputError } from '../problem/input-error';
import { LinearParser, type Linear } from '../problem/mandate/linear-parser';
import { SpanError } from '../problem/mandate/tokens';

/** The terms stay apart and in order, since rounding decides a tie, and so a student's instance. */
export interface Sum {
  names: string[];
  terms: Linear[];
}

/** Gives the value of `best.var`, or of a parameter. */
export type Lookup = (name: string) => Promise<number>;

const NAME = String.raw`[A-Za-z]\w*(?:\.[A-Za-z]\w*)?`;
const PLACEHOLDER = new RegExp(`\\{(${NAME})\\}`, 'g');

export function parseSum(text: string): Sum {
  const names = [...new Set(text.match(new RegExp(`\\b${NAME}`, 'g')))];
  try {
    const parser = new LinearParser(text, names);
    const terms = parser.terms();
    if (parser.take('end') && !text.includes('#')) return { names, terms };
  } catch (error) {
    if (!(error instanceof SpanError)) throw error;
  }
  throw new InputError(`“${text.trim()}” is not a sum. Write one such as a.var - 0.9 * b.var + 2.`);
}

export function parseComparison(text: string) {
  const [left, relation, right, ...more] = text.split(/([<>]=?)/);
  if (right === undefined || more.length > 0) {
    throw new InputError(`“${text}” needs exactly one of <, <=, > and >=.`);
  }
  return {
    sides: [parseSum(left!), parseSum(right)] as const,
    relation: relation as '<' | '<=' | '>' | '>=',
  };
}

async function termsOf({ names, terms }: Sum, lookup: Lookup): Promise<number[]> {
  const values = await Promise.all(names.map((name) => lookup(name)));
  return terms.map(({ coefficients, constant }) =>
    coefficients.reduce((term, factor, j) => term + factor * values[j]!, constant),
  );
}

export async function valueOf(sum: Sum, lookup: Lookup): Promise<number> {
  return (await termsOf(sum, lookup)).reduce((total, term) => total + term, 0);
}

export async function isTrue(text: string, lookup: Lookup): Promise<boolean> {
  const { sides, relation } = parseComparison(text);
  const [left, right] = await Promise.all([valueOf(sides[0], lookup), termsOf(sides[1], lookup)]);
  const value = right.reduce((total, term) => total - term, left);
  return { '<': value < 0, '<=': value <= 0, '>': value > 0, '>=': value >= 0 }[relation];
}

export function placeholdersOf(text: string): string[] {
  return Array.from(text.matchAll(PLACEHOLDER), ([, name]) => name!);
}

/** Puts `write(name)` in the place of each `{name}`. */
export async function fill(
  text: string,
  write: (name: string) => Promise<string>,
): Promise<string> {
  const written = await Promise.all(placeholdersOf(text).map(write));
  return text.replace(PLACEHOLDER, () => written.shift()!);
}
