// `npm run bench`; see docs/benchmark.md.
import { Command, InvalidArgumentError, Option } from 'commander';
import { names, wholeNumber } from '../../web/cli/flag-values';
import { EXIT, tell } from '../../web/cli/terminal';
import { MOST_GENERATED_SCENARIOS, MOST_SEED } from '../../web/problem/generator';
import { InputError } from '../../web/problem/input-error';
import { calibrate, type CalibrationOptions } from './calibration';
import { SUITES } from './cases';
import { compare, type CompareOptions } from './compare';
import { parseEntrant, PART_NAMES, seconds, usualEntrants } from './entrants';
import { PANEL_NAMES, sweepSizes, type SizesOptions } from './sizes';
import { timeStudies, type StudiesOptions } from './studies';

function pattern(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch {
    throw new InvalidArgumentError('Write a regular expression.');
  }
}

function gap(text: string): number {
  if (Number(text) > 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError('Write a number between 0 and 1, such as 1e-4.');
}

const ascending = (most: number) => (text: string) =>
  [...new Set(names(text).map(wholeNumber(2, most)))].sort((a, b) => a - b);

function listOption(
  flags: string,
  help: string,
  parse: (text: string) => unknown,
  usual: string,
): Option {
  return new Option(flags, help).argParser(parse).default(parse(usual), usual);
}

const program = new Command('npm run bench --');

const command = (name: string, isDefault = false): Command =>
  program
    .command(name, { isDefault })
    .option('--seed <n>', 'of the generated problems', wholeNumber(0, MOST_SEED), 1)
    .option('--no-build', 'use the modules in build/ as they are');

command('compare', true)
  .description('time solvers on the same cases (the default command)')
  .argument('[sources...]', 'suites, folders of loss files or JSON lists', Object.keys(SUITES))
  .option('--cases <pattern>', 'only the cases whose names match', pattern)
  .addOption(
    listOption(
      '--solvers <list>',
      `of ${PART_NAMES.join(', ')}; a+b joins variants, a@folder runs another checkout's module, and a:30 sets a time limit`,
      (text) => names(text).map(parseEntrant),
      usualEntrants().join(),
    ),
  )
  .option('--repeats <n>', 'the most runs of a short case', wholeNumber(1, 100), 3)
  .option('--time-limit <s>', 'of each run', seconds, 10)
  .option('--gap <g>', 'relative; 1e-6 unless the case has its own', gap)
  .option('--reference <case>', 'also give times in units of H, the time of HiGHS on this case')
  .action(async (sources: string[], options: CompareOptions) => {
    if (!(await compare(sources, options))) process.exitCode = 1;
  });

command('sizes')
  .description('chart which sizes are proved how soon')
  .addOption(
    listOption('--assets <list>', 'the columns', ascending(500), '4,6,8,10,12,15,20,30,50,100'),
  )
  .addOption(
    listOption(
      '--scenarios <list>',
      'the rows',
      ascending(MOST_GENERATED_SCENARIOS),
      '100,250,500,1000,2500,10000,100000',
    ),
  )
  .option('--fast <s>', 'the shorter time limit', seconds, 1)
  .option('--slow <s>', 'the longer time limit', seconds, 60)
  .option('--output <file>', 'the chart; its runs are kept beside it, as JSON', 'docs/sizes.svg')
  .addOption(
    new Option('--panel <name>', 'sweep one, and keep the runs of the other').choices(PANEL_NAMES),
  )
  .option('--resume', 'keep the runs of the last sweep, and add only those that are missing')
  .action((options: SizesOptions) => sweepSizes(options));

command('studies')
  .description('time choosing α and the four backtests, in units of H')
  .action((options: StudiesOptions) => timeStudies(options));

command('calibration')
  .description('measure how often the level of a chosen α is truly breached')
  .option('--samples <n>', 'of each shape and distribution', wholeNumber(2, 1000), 30)
  .action(async (options: CalibrationOptions) => {
    if (!(await calibrate(options))) process.exitCode = 1;
  });

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  tell(error.message);
  process.exitCode = EXIT.badInput;
}
