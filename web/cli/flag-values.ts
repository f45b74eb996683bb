// Parsers for the values of flags. Commander puts the flag and its value before their messages.
import { InvalidArgumentError } from 'commander';
import Papa from 'papaparse';
import { parseAmount } from '../problem/mandate/tokens';

export function amount(text: string): number {
  const value = parseAmount(text);
  if (value === undefined) throw new InvalidArgumentError('Write a number, such as 0.25 or 25%.');
  return value;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Write a whole number from ${least} to ${most}.`);
  };
}

/** `A,B,C`, where a name with a comma is quoted as in a CSV file. */
export function names(text: string): string[] {
  const cells = Papa.parse<string[]>(text, { delimiter: ',' }).data.flat();
  const given = cells.map((name) => name.trim()).filter(Boolean);
  if (given.length === 0) throw new InvalidArgumentError('Write names with commas between them.');
  return given;
}

/** For a flag that may be given several times. */
export function each<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}
