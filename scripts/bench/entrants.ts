// The solvers and variants that can be timed, and how the command line names them.
import { InvalidArgumentError } from 'commander';
import type { SolveOptions } from '../../web/problem/problem';

/** A folder of build/. */
export type Build = 'wasm' | 'wasm-scalar';

export interface Entrant {
  name: string;
  isHighs: boolean;
  build: Build;
  workers: number;
  options: SolveOptions;
}

const PARTS: Record<string, Partial<Entrant>> = {
  tailbound: {},
  highs: { isHighs: true },
  glpk: { options: { method: 'mip', bigM: 'tightened' } },
  cvar: { options: { method: 'cvar' } },
  scalar: { build: 'wasm-scalar' },
  'glpk-lp': { options: { lpEngine: 'glpk' } },
  weights: { options: { tree: 'weights' } },
  scenarios: { options: { tree: 'scenarios' } },
  'two-workers': { workers: 2 },
};

export const PART_NAMES = Object.keys(PARTS);

export function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError('Write a number of seconds above 0, and at most a day.');
}

/** Reads `highs`, `cvar+glpk-lp` or, with a time limit of its own, `highs:30`. */
export function parseEntrant(text: string): Entrant {
  const [name = '', limit] = text.split(':');
  const options = limit === undefined ? {} : { timeLimit: seconds(limit) };
  let entrant: Entrant = { name, isHighs: false, build: 'wasm', workers: 1, options };
  for (const word of name.split('+')) {
    if (!PART_NAMES.includes(word)) {
      throw new InvalidArgumentError(`"${word}" is unknown; use ${PART_NAMES.join(', ')}.`);
    }
    const part = PARTS[word]!;
    entrant = { ...entrant, ...part, options: { ...entrant.options, ...part.options } };
  }
  if (entrant.isHighs && name !== 'highs') throw new InvalidArgumentError('highs has no variants.');
  return { ...entrant, name: text };
}

/** Its figures cannot be compared with a VaR. */
export const minimisesCvar = ({ options }: Entrant): boolean => options.method === 'cvar';
