// Installs the system's packages that a task needs, or says exactly what to install.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath, run, TaskError } from './commands.mjs';

const INCLUDE_FOLDERS = ['/usr/include', '/usr/local/include', '/opt/homebrew/include'];

/** @param {string} header */
const hasHeader = (header) => INCLUDE_FOLDERS.some((folder) => existsSync(join(folder, header)));

export const findChromium = () =>
  process.env.CHROMIUM ??
  ['chromium', 'chromium-browser', 'google-chrome'].map(findOnPath).find(Boolean);

export const findFirefox = () =>
  process.env.FIREFOX ?? ['firefox-esr', 'firefox'].map(findOnPath).find(Boolean);

/** By Debian's name: what it is on other systems, and whether it is here, from whatever source. */
const PACKAGES = {
  emscripten: { what: 'Emscripten 3.1.6 or later', found: () => findOnPath('emcc') },
  cmake: { what: 'CMake 3.20 or later', found: () => findOnPath('cmake') },
  'ninja-build': { what: 'Ninja', found: () => findOnPath('ninja') },
  'libeigen3-dev': { what: 'Eigen 3.4', found: () => hasHeader('eigen3/Eigen/Core') },
  'g++': { what: 'a C++20 compiler', found: () => findOnPath('c++') },
  'libglpk-dev': { what: 'GLPK 5.0 with its header', found: () => hasHeader('glpk.h') },
  'doctest-dev': { what: 'doctest 2.4', found: () => hasHeader('doctest/doctest.h') },
  chromium: { what: 'Chromium (on PATH, or named by $CHROMIUM)', found: findChromium },
  'firefox-esr': { what: 'Firefox (on PATH, or named by $FIREFOX)', found: findFirefox },
  'clang-format': { what: 'clang-format 14', found: () => findOnPath('clang-format') },
  'clang-tidy': { what: 'clang-tidy 14', found: () => findOnPath('clang-tidy') },
};

/** @typedef {keyof typeof PACKAGES} PackageName */

/** @param {PackageName[]} names */
async function install(names) {
  const isRoot = process.getuid?.() === 0;
  if (!findOnPath('apt-get') || !(isRoot || findOnPath('sudo'))) return;
  console.error(`Installing ${names.join(', ')}`);
  /** @param {string[]} args */
  const apt = (...args) => {
    const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
    // Without a terminal, sudo must fail rather than wait for a password.
    const sudo = process.stdin.isTTY ? [] : ['-n'];
    return isRoot ? run('env', command) : run('sudo', [...sudo, 'env', ...command]);
  };
  // One unreachable repository fails the update, though the others may hold all that is needed.
  await apt('update').catch(() => {});
  await apt('install', '-y', '--no-install-recommends', ...names);
}

/** @param {PackageName[]} names */
export async function requireSystemPackages(names) {
  const missing = () => names.filter((name) => !PACKAGES[name].found());
  if (missing().length === 0) return;
  await install(missing()).catch((error) => console.error(error.message));
  if (missing().length === 0) return;
  throw new TaskError(
    [
      'Tailbound needs these, and could not install them:',
      ...missing().map((name) => `  - ${PACKAGES[name].what}`),
      'On Debian or Ubuntu, run as root:',
      `  apt-get install --no-install-recommends ${missing().join(' ')}`,
    ].join('\n'),
  );
}
