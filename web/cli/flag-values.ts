// Flags and the parsers of their values. Commander puts the flag and its value before a message.
import { InvalidArgumentError, Option } from 'commander';
import Papa from 'papaparse';
import * as v from 'valibot';
import { parseAmount } from '../problem/mandate/tokens';
import type { SettingTable } from '../problem/settings';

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

export const flagName = (setting: string): string =>
  setting.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** A number that is not given stays undefined, since a mandate file or a model may state it. */
export function flagsOf(table: SettingTable): Option[] {
  return Object.entries(table).flatMap(([name, { schema, flag, help, usual }]) => {
    if (flag === undefined) return [];
    if (flag === '') return new Option(`--${usual ? 'no-' : ''}${flagName(name)}`, help);
    const [spelling, initial] = [`--${flagName(name)} ${flag}`, v.getDefault(schema) as unknown];
    const { type, options = [] } =
      (schema as { wrapped?: { type: string; options?: string[] } }).wrapped ?? {};
    if (type === 'picklist') return new Option(spelling, help).choices(options).default(initial);
    const remark = initial === undefined ? '' : ` (default: ${initial})`;
    const parse = (text: string) => (v.is(schema, text) ? text : amount(text));
    return new Option(spelling, help + remark).argParser(parse);
  });
}
