// The flags that state limits and the goal.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseAssetValues, parsePlainList } from '../problem/mandate/asset-values';
import {
  DEFAULT_MANDATE,
  MandateSchema,
  type AssetTerms,
  type Group,
  type Mandate,
} from '../problem/mandate/mandate';
import { InputError } from '../problem/input-error';
import type { Goal } from '../problem/problem';
import { amount, each, names } from './flag-values';
import { readRecord } from './reading';

export interface MandateFlags {
  assets?: string[];
  mandate?: string;
  minWeight?: number;
  maxWeight?: number;
  minReturn?: number;
  expectedReturns?: string;
  limit?: AssetTerms[];
  group?: Group[];
  constraint?: string[];
  varLimit?: number;
  lossLimit?: number;
}

function limit(text: string): AssetTerms {
  const [, name, least, most] = /^(.+)=([^=:]*):([^=:]*)$/.exec(text) ?? [];
  if (!name || !(least || most)) {
    throw new InvalidArgumentError('Write NAME=MIN:MAX, such as AAPL=5%:20% or AAPL=:20%.');
  }
  return {
    name: name.trim(),
    ...(least && { minWeight: amount(least) }),
    ...(most && { maxWeight: amount(most) }),
  };
}

function group(text: string): Group {
  const [, name, members] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!name || !members) throw new InvalidArgumentError('Write NAME=A,B,C.');
  return { name: name.trim(), assets: names(members) };
}

export function addMandateFlags(command: Command): void {
  command
    .option('--min-weight <w>', 'the least weight of each asset (default: 0)', amount)
    .option('--max-weight <w>', 'the greatest weight of each asset (default: 1)', amount)
    .option('--min-return <r>', 'the least expected return', amount)
    .option('--expected-returns <a,b,c>', 'in file order, or NAME=r (default: the means)')
    .option('--group <NAME=A,B>', 'names a sum of weights; repeatable', each(group))
    .option('--limit <NAME=MIN:MAX>', 'limits one asset or group; repeatable', each(limit))
    .option('--constraint <text>', 'such as "A + B <= 30%"; repeatable', each(String))
    .option('--mandate <file>', 'limits and goal as JSON, to which the other flags add')
    .option('--var-limit <loss>', 'find the best return with at most this VaR', amount)
    .addOption(
      new Option('--loss-limit <loss>', 'find the least probability of losing more than this')
        .argParser(amount)
        .conflicts('varLimit'),
    );
}

/** Parses a flag that gives a number for each asset, naming the flag in any message. */
export function perAsset<T>(
  flag: string,
  text: string,
  { assets: asked }: MandateFlags,
  assets: string[],
  parse: (text: string, assets: string[]) => T,
): T {
  try {
    const places = (asked ?? []).map((name) => assets.indexOf(name)).filter((place) => place >= 0);
    if (parsePlainList(text) && places.some((place, i) => place < (places[i - 1] ?? 0))) {
      throw new InputError(
        `--assets is not in the file's order (${assets.join(', ')}), so this list is ambiguous. ` +
          'Reorder both, or write NAME=number.',
      );
    }
    return parse(text, assets);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${flag}: ${error.message}`) : error;
  }
}

function goalOf({ varLimit, lossLimit }: MandateFlags): Goal | undefined {
  if (varLimit !== undefined) return { kind: 'best-return', varLimit };
  return lossLimit === undefined ? undefined : { kind: 'least-probability', lossLimit };
}

export async function readMandate(flags: MandateFlags, assets: string[]): Promise<Mandate> {
  const base =
    flags.mandate === undefined ? DEFAULT_MANDATE : await readRecord(MandateSchema, flags.mandate);
  const groups = [...base.groups, ...(flags.group ?? [])].map((group) => ({ ...group }));
  const terms = [...base.assets];
  for (const limits of flags.limit ?? []) {
    const group = groups.find(({ name }) => name === limits.name);
    if (group) Object.assign(group, limits);
    else terms.push(limits);
  }
  if (flags.expectedReturns !== undefined) {
    const given = perAsset(
      '--expected-returns',
      flags.expectedReturns,
      flags,
      assets,
      parseAssetValues,
    );
    terms.push(...assets.map((name, j) => ({ name, expectedReturn: given[j] })));
  }
  return {
    minWeight: flags.minWeight ?? base.minWeight,
    maxWeight: flags.maxWeight ?? base.maxWeight,
    minReturn: flags.minReturn ?? base.minReturn,
    assets: terms,
    groups,
    constraints: [base.constraints, ...(flags.constraint ?? [])].filter(Boolean).join('\n'),
    goal: goalOf(flags) ?? base.goal,
  };
}
