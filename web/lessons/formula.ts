// The arithmetic of lessons: sums of multiples of named figures, and comparisons of two sums.
import { InputError } from '../problem/input-error';

/** A constant has no name. */
export type Sum = { factor: number; name?: string }[];

export interface Comparison {
  /** The left side less the right. */
  difference: Sum;
  relation: '<' | '<=' | '>' | '>=';
}

/** Gives the value of `best.var`, or of a parameter. */
export type Lookup = (name: string) => Promise<number>;

const NAME = String.raw`[A-Za-z]\w*(?:\.[A-Za-z]\w*)?`;
const NUMBER = String.raw`\d+(?:\.\d+)?`;
const TERM = new RegExp(`^([+-]?) ?(?:(?:(${NUMBER}) ?\\* ?)?(${NAME})|(${NUMBER}))$`);
const PLACEHOLDER = new RegExp(`\\{(${NAME})\\}`, 'g');

export function parseSum(text: string): Sum {
  const pieces = text
    .replace(/\s+/g, ' ')
    .trim()
    .split(/(?=[+-])/);
  return pieces.map((piece) => {
    const [, sign, factor, name, constant] = TERM.exec(piece.trim()) ?? [];
    if (sign === undefined) {
      throw new InputError(
        `“${piece.trim()}” is not a term. Write a sum such as a.var - 0.9 * b.var + 2.`,
      );
    }
    return { factor: (sign === '-' ? -1 : 1) * Number(factor ?? constant ?? 1), name };
  });
}

export function parseComparison(text: string): Comparison {
  const [left, relation, right, ...more] = text.split(/([<>]=?)/);
  if (right === undefined || more.length > 0) {
    throw new InputError(`“${text}” needs exactly one of <, <=, > and >=.`);
  }
  const subtracted = parseSum(right).map((term) => ({ ...term, factor: -term.factor }));
  return {
    difference: [...parseSum(left!), ...subtracted],
    relation: relation as Comparison['relation'],
  };
}

export async function valueOf(sum: Sum, lookup: Lookup): Promise<number> {
  const terms = sum.map(async ({ factor, name }) => factor * (name ? await lookup(name) : 1));
  return (await Promise.all(terms)).reduce((total, term) => total + term, 0);
}

export async function isTrue(text: string, lookup: Lookup): Promise<boolean> {
  const { difference, relation } = parseComparison(text);
  const value = await valueOf(difference, lookup);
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
