// HiGHS and SCIP as programs on the PATH, which is how a user outside the browser would run them.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { patience, UNANSWERED, type MipTrial, type Run } from './trial';

interface Program {
  settings(trial: MipTrial): string[];
  /** For a folder that holds the files `settings` and `problem.lp`. It writes `solution`. */
  args: string[];
  /** What precedes each figure in the log. Its own time leaves out reading the file. */
  labels: Record<'status' | 'objective' | 'bound' | 'nodes' | 'seconds', string>;
}

const PROGRAMS = {
  highs: {
    settings: ({ gap, timeLimit }) => [
      'threads = 1',
      `mip_rel_gap = ${gap}`,
      'mip_abs_gap = 0',
      `time_limit = ${timeLimit}`,
    ],
    args: ['--options_file', 'settings', '--solution_file', 'solution', 'problem.lp'],
    labels: {
      status: 'Status',
      objective: 'Primal bound',
      bound: 'Dual bound',
      nodes: 'Nodes',
      seconds: 'Timing',
    },
  },
  scip: {
    settings: ({ gap, timeLimit }) => [
      'lp/threads = 1',
      `limits/gap = ${gap}`,
      `limits/time = ${timeLimit}`,
    ],
    args: ['-s', 'settings', '-c', 'read problem.lp optimize write solution solution quit'],
    labels: {
      status: 'SCIP Status',
      objective: 'Primal Bound',
      bound: 'Dual Bound',
      nodes: 'Solving Nodes',
      seconds: 'Solving Time \\(sec\\)',
    },
  },
} satisfies Record<string, Program>;

export type Native = keyof typeof PROGRAMS;

export const NATIVES = Object.keys(PROGRAMS) as Native[];

export const isOnPath = (name: Native): boolean =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .some((folder) => existsSync(join(folder, name)) || existsSync(join(folder, `${name}.exe`)));

const STATUSES: [RegExp, Run['status']][] = [
  [/optimal|gap limit/i, 'optimal'],
  [/time limit/i, 'time-limit'],
  [/infeasible/i, 'infeasible'],
];

/** SCIP writes this for an infinity. */
const HUGE = 1e20;

export function readAnswer(name: Native, log: string, solution: string, variables: number): Run {
  const { labels } = PROGRAMS[name];
  const field = (label: string): string =>
    new RegExp(`^ *${label}[ :]+([^ |:].*)$`, 'm').exec(
      log.slice(log.lastIndexOf(labels.status)),
    )?.[1] ?? '';
  const figure = (label: string): number | null => {
    const value = parseFloat(field(label));
    return Math.abs(value) < HUGE ? value : null;
  };
  const objective = figure(labels.objective);
  const point = new Array<number>(variables).fill(0);
  const primal = solution.split('# Dual')[0]!;
  for (const [, j, value] of primal.matchAll(/^x(\d+)\S* +(\S+)/gm)) {
    point[Number(j) - 1] = Number(value);
  }
  return {
    status: STATUSES.find(([words]) => words.test(field(labels.status)))?.[1] ?? 'crashed',
    point: objective === null ? null : point,
    objective,
    bound: figure(labels.bound),
    nodes: figure(labels.nodes),
    seconds: figure(labels.seconds) ?? NaN,
    peakBytes: null,
  };
}

/** Of the children that have ended. Only Linux tells, in hundredths. */
function childSeconds(): number {
  if (!existsSync('/proc/self/stat')) return NaN;
  const fields = readFileSync('/proc/self/stat', 'utf8').split(') ').at(-1)!.split(' ');
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

export async function runNative(name: Native, trial: MipTrial): Promise<Run> {
  const { settings, args } = PROGRAMS[name];
  const cwd = await mkdtemp(join(tmpdir(), 'tailbound-bench-'));
  try {
    await writeFile(join(cwd, 'problem.lp'), trial.lpFile);
    await writeFile(join(cwd, 'settings'), `${settings(trial).join('\n')}\n`);
    const before = childSeconds();
    const timeout = Math.ceil(1000 * patience(trial.timeLimit));
    const limits = { cwd, timeout, killSignal: 'SIGKILL', maxBuffer: Infinity } as const;
    // HiGHS exits with 1 at its time limit, so the log decides.
    const ended: { stdout?: string; killed?: boolean } = await promisify(execFile)(
      name,
      args,
      limits,
    ).catch((error: object) => error);
    if (ended.killed) return { ...UNANSWERED, status: 'overran', seconds: trial.timeLimit };
    const cpuSeconds = childSeconds() - before;
    const solution = await readFile(join(cwd, 'solution'), 'utf8').catch(() => '');
    return { ...readAnswer(name, ended.stdout ?? '', solution, trial.variables), cpuSeconds };
  } finally {
    await rm(cwd, { recursive: true });
  }
}
