// What `solve` and `backtest` share: the flags that state a search, and stopping it.
import { Option } from 'commander';
import type { ImportChoices } from '../import/choices';
import type { SolveOptions } from '../problem/problem';
import {
  pick,
  RISK,
  SEARCH,
  TUNING,
  VARIANTS,
  type SettingTable,
  type Values,
} from '../problem/settings';
import { flagsOf, wholeNumber } from './flag-values';
import type { MandateFlags } from './mandate-flags';
import { showStatus } from './terminal';

const RISK_SETTINGS = { ...RISK, ...TUNING };

export interface QuestionFlags
  extends ImportChoices, MandateFlags, SolveOptions, Partial<Values<typeof RISK_SETTINGS>> {
  workers?: number;
  json?: boolean;
}

export const FILES_HELP =
  'prices, returns or losses; several are joined by date; - is standard input';

export const riskFlags = (): Option[] => [
  new Option('--json', 'print one JSON record'),
  ...flagsOf(RISK_SETTINGS),
];

const megabytes = (text: string): number => wholeNumber(1, 4000)(text) * 1e6;

export const searchFlags = (search: SettingTable): Option[] => [
  ...flagsOf(search),
  new Option('--memory-limit <MB>', 'for the open nodes of the search').argParser(megabytes),
  new Option('--workers <n>', 'the most threads to use (default: the cores)').argParser(
    wholeNumber(1, 256),
  ),
  new Option('--tree <name>', 'what auto branches on').choices([
    'auto',
    'weights',
    'scenarios',
    'ranges',
    'lines',
  ]),
  ...flagsOf(VARIANTS),
];

export function optionsOf(flags: QuestionFlags): SolveOptions {
  const { memoryLimit, tree } = flags;
  return { ...pick({ ...SEARCH, ...VARIANTS }, flags), memoryLimit, tree };
}

/** The first Ctrl-C aborts the signal, so that the work so far is kept; a second ends the program. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  process.once('SIGINT', stop);
  try {
    return await work(interrupt.signal);
  } finally {
    process.off('SIGINT', stop);
    showStatus('');
  }
}
