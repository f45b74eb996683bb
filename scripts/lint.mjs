// Runs the formatters and linters on the given files and folders, or on the whole project.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { configureNative, configureWasm } from './core.mjs';
import { outputOf, ROOT, run, runJobs, runPackage, TaskError } from './setup/commands.mjs';
import { requireSystemPackages } from './setup/system-packages.mjs';

/** @param {string[]} paths */
function sourceFiles(paths) {
  const listed = outputOf('git', ['ls-files', '-z', '-co', '--exclude-standard', '--', ...paths]);
  const files = (listed ?? '').split('\0').filter((file) => file && existsSync(join(ROOT, file)));
  if (files.length === 0) throw new TaskError(`git lists no files in ${paths.join(' ') || ROOT}.`);
  /** @param {RegExp} pattern */
  const matching = (pattern) => files.filter((file) => pattern.test(file));
  return {
    cpp: matching(/\.(cpp|h)$/),
    units: matching(/\.cpp$/),
    scripts: matching(/\.(m?js|tsx?)$/),
    prettier: matching(/(?<!package-lock)\.(m?js|tsx?|css|html|json|md)$/),
  };
}

/** @param {string[]} units */
async function clangTidy(units) {
  const native = await configureNative();
  /** @type {string[]} */
  let bindingFlags = [];
  /** @param {string} unit */
  const isBinding = (unit) => unit.startsWith('core/bindings/');
  if (units.some(isBinding)) {
    // em++ adds its target and headers out of sight of CMake's list of commands.
    const wasm = await configureWasm();
    const hidden = (outputOf('em++', ['--cflags']) ?? '').trim().split(/\s+/);
    const flags = hidden.filter((flag, i) => flag !== '-mllvm' && hidden[i - 1] !== '-mllvm');
    bindingFlags = ['-p', wasm, ...flags.map((flag) => `--extra-arg-before=${flag}`)];
  }
  const jobs = units.map((unit) => () => {
    const flags = isBinding(unit) ? bindingFlags : ['-p', native];
    return run('clang-tidy', ['--quiet', '--extra-arg=-fno-caret-diagnostics', ...flags, unit]);
  });
  await runJobs(jobs, availableParallelism());
}

/** @param {string[]} paths */
export async function lint(paths) {
  const { cpp, units, scripts, prettier } = sourceFiles(paths);
  /** @type {(() => Promise<unknown>)[]} */
  const checks = [];
  if (prettier.length > 0) checks.push(() => runPackage('prettier', ['--check', ...prettier]));
  if (scripts.length > 0) {
    checks.push(() => runPackage('eslint', ['-c', '.config/eslint.config.mjs', ...scripts]));
  }
  if (scripts.some((file) => file.startsWith('web/'))) {
    checks.push(() => runPackage('tsc', ['-p', 'web']));
  }
  if (scripts.some((file) => /^(scripts|\.config)\//.test(file))) {
    checks.push(() => runPackage('tsc', ['-p', 'scripts']));
  }
  if (cpp.length > 0) {
    await requireSystemPackages(['clang-format', 'clang-tidy']);
    checks.push(() => run('clang-format', ['--dry-run', '--Werror', ...cpp]));
  }
  if (units.length > 0) checks.push(() => clangTidy(units));
  await runJobs(checks, 1);
}

/** @param {string[]} paths */
export async function format(paths) {
  const { cpp, prettier } = sourceFiles(paths);
  if (prettier.length > 0)
    await runPackage('prettier', ['--write', '--log-level=warn', ...prettier]);
  if (cpp.length > 0) {
    await requireSystemPackages(['clang-format']);
    await run('clang-format', ['-i', ...cpp]);
  }
}
