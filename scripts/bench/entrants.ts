// The solvers and variants that can be timed, and how the command line names them.
import { InvalidArgumentError } from 'commander';
import type { SolveOptions } from '../../web/problem/problem';
import { isOnPath, NATIVES, type Native } from './native';

/** A folder of build/. */
export type Build = 'wasm' | 'wasm-scalar';

export interface Entrant {
  name: string;
  /** Another's solver of the MIP: the npm package of HiGHS, or a program. */
  rival?: 'npm' | Native;
  build: Build;
  /** Another copy of the project, whose compiled module is run. */
  checkout?: string;
  workers: number;
  options: SolveOptions;
}

const PARTS: Record<string, Partial<Entrant>> = {
  tailbound: {},
  highs: { rival: 'npm' },
  'native-highs': { rival: 'highs' },
  'native-scip': { rival: 'scip' },
  glpk: { options: { method: 'mip', bigM: 'tightened' } },
  cvar: { options: { method: 'cvar' } },
  scalar: { build: 'wasm-scalar' },
  'glpk-lp': { options: { lpEngine: 'glpk' } },
  weights: { options: { tree: 'weights' } },
  scenarios: { options: { tree: 'scenarios' } },
  ranges: { options: { tree: 'ranges' } },
  lines: { options: { tree: 'lines' } },
  'two-workers': { workers: 2 },
};

export const PART_NAMES = Object.keys(PARTS);

export const usualEntrants = (): string[] => [
  ...['tailbound', 'highs', 'glpk'],
  ...NATIVES.filter(isOnPath).map((program) => `native-${program}`),
];

export function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError('Write a number of seconds above 0, and at most a day.');
}

/** Reads `highs`, `cvar+glpk-lp`, `tailbound@../older` or, with a time limit of its own, `highs:30`. */
export function parseEntrant(text: string): Entrant {
  const [, name = '', checkout, limit] = /^([^@:]*)(?:@(.+?))?(?::([^:\\/]*))?$/.exec(text) ?? [];
  const options = limit === undefined ? {} : { timeLimit: seconds(limit) };
  let entrant: Entrant = { name, build: 'wasm', checkout, workers: 1, options };
  for (const word of name.split('+')) {
    if (!PART_NAMES.includes(word)) {
      throw new InvalidArgumentError(`"${word}" is unknown; use ${PART_NAMES.join(', ')}.`);
    }
    const part = PARTS[word]!;
    entrant = { ...entrant, ...part, options: { ...entrant.options, ...part.options } };
  }
  const { rival } = entrant;
  if (rival && (checkout || name.includes('+'))) {
    throw new InvalidArgumentError('HiGHS and SCIP have no variants.');
  }
  if (rival && rival !== 'npm' && !isOnPath(rival)) {
    throw new InvalidArgumentError(`${name} needs the program ${rival} on the PATH.`);
  }
  return { ...entrant, name: text };
}

/** Its figures cannot be compared with a VaR. */
export const minimisesCvar = ({ options }: Entrant): boolean => options.method === 'cvar';
