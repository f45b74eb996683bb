// Installs the system's packages that a task needs, or says exactly what to install.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findOnPath, outputOf, run, TaskError } from './commands.mjs';

/** Where CMakeLists.txt looks. */
const INCLUDE_FOLDERS = [
  ...(process.env.CMAKE_INCLUDE_PATH ?? '').split(delimiter).filter(Boolean),
  ...['/usr/include', '/usr/local/include', '/opt/homebrew/include'],
];

/** @param {string} header */
const hasHeader = (header) => INCLUDE_FOLDERS.some((folder) => existsSync(join(folder, header)));

/**
 * The first that runs. Without its snap, an Ubuntu browser is only a script that asks for it.
 * @param {string[]} programs
 * @param {string} macApp
 */
const findBrowser = (programs, macApp) =>
  [...programs.map(findOnPath), `/Applications/${macApp}`].find(
    (file) => file && outputOf(file, ['--version']) !== undefined,
  );

export const findChromium = () =>
  process.env.CHROMIUM ??
  findBrowser(
    ['chromium', 'chromium-browser', 'google-chrome'],
    'Google Chrome.app/Contents/MacOS/Google Chrome',
  );

export const findFirefox = () =>
  process.env.FIREFOX ??
  findBrowser(['firefox-esr', 'firefox'], 'Firefox.app/Contents/MacOS/firefox');

/**
 * @typedef {object} Package
 * @property {string} what
 * @property {() => unknown} found Whether it is here, from whatever source.
 * @property {string} [ubuntu] Ubuntu's name, where it is not Debian's.
 * @property {string} [brew] Homebrew's name.
 * @property {boolean} [isBrowser]
 */

/**
 * By Debian's name.
 * @satisfies {Record<string, Package>}
 */
const PACKAGES = {
  emscripten: {
    what: 'Emscripten 3.1 or later',
    brew: 'emscripten',
    found: () => findOnPath('emcc'),
  },
  cmake: { what: 'CMake 3.20 or later', brew: 'cmake', found: () => findOnPath('cmake') },
  'ninja-build': { what: 'Ninja', brew: 'ninja', found: () => findOnPath('ninja') },
  'libeigen3-dev': {
    what: 'Eigen 3.4 or later',
    brew: 'eigen',
    found: () => hasHeader('eigen3/Eigen/Core'),
  },
  'g++': { what: 'a C++20 compiler', found: () => findOnPath('c++') },
  'libglpk-dev': {
    what: 'GLPK 5.0 with its header',
    brew: 'glpk',
    found: () => hasHeader('glpk.h'),
  },
  'doctest-dev': {
    what: 'doctest 2.4 or later',
    brew: 'doctest',
    found: () => hasHeader('doctest/doctest.h'),
  },
  chromium: {
    what: 'Chromium or Chrome (on PATH, or named by $CHROMIUM)',
    ubuntu: 'chromium-browser',
    brew: 'google-chrome',
    isBrowser: true,
    found: findChromium,
  },
  'firefox-esr': {
    what: 'Firefox (on PATH, or named by $FIREFOX)',
    ubuntu: 'firefox',
    brew: 'firefox',
    isBrowser: true,
    found: findFirefox,
  },
  'clang-format': { what: 'clang-format 14', found: () => findOnPath('clang-format') },
  'clang-tidy': { what: 'clang-tidy 14', found: () => findOnPath('clang-tidy') },
};

/** @typedef {keyof typeof PACKAGES} PackageName */

/** @type {(name: PackageName) => Package} */
const packageNamed = (name) => PACKAGES[name];

/**
 * The name under which this machine's apt offers a package, if it does.
 * @param {PackageName} name
 */
function offeredName(name) {
  // A virtual name, as `chromium` is on Ubuntu, has no version.
  const isOffered = (/** @type {string | undefined} */ aptName) =>
    aptName && /^Version:/m.test(outputOf('apt-cache', ['show', aptName]) ?? '');
  return [name, packageNamed(name).ubuntu].find(isOffered);
}

/** @param {PackageName[]} names */
async function install(names) {
  const isRoot = process.getuid?.() === 0;
  if (!findOnPath('apt-get') || !(isRoot || findOnPath('sudo'))) return;
  console.error(`Installing ${names.join(', ')}`);
  // Without a terminal, sudo must fail rather than wait for a password.
  const sudo = process.stdin.isTTY ? [] : ['-n'];
  /** @param {string[]} args */
  const asRoot = (...args) => (isRoot ? run('env', args) : run('sudo', [...sudo, 'env', ...args]));
  /** @param {string[]} args */
  const apt = (...args) =>
    asRoot('DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args).catch(() =>
      console.error(`apt-get ${args.join(' ')} failed.`),
    );
  // A user without the rights is refused once, not for each package.
  if (!isRoot) await asRoot('true');
  // One unreachable repository fails the update, though the others may hold all that is needed.
  await apt('update');
  // One at a time, because apt installs nothing of a list in which one package is unknown or broken.
  for (const name of names) {
    const offered = offeredName(name);
    if (offered) await apt('install', '-y', '--no-install-recommends', offered);
    else console.error(`apt offers no ${name}. On Ubuntu, the "universe" archive must be enabled.`);
  }
}

/**
 * The lines that tell a user how to install packages by hand.
 * @param {PackageName[]} names
 * @param {string} system As `process.platform` names it.
 */
export function adviceFor(names, system) {
  const browsers = names.filter((name) => packageNamed(name).isBrowser);
  const tools = names.filter((name) => !browsers.includes(name));
  /** @type {(heading: string, command: string, list: string[]) => string[]} */
  const step = (heading, command, list) =>
    list.length > 0 ? [heading, `  ${command} ${list.join(' ')}`] : [];
  /** @param {PackageName[]} list */
  const brewNames = (list) => list.flatMap((name) => packageNamed(name).brew ?? []);

  const lines =
    system === 'darwin'
      ? [
          ...step('With Homebrew, run:', 'brew install', brewNames(tools)),
          ...step('For the browsers, run:', 'brew install --cask', brewNames(browsers)),
        ]
      : [
          ...step(
            'On Debian or Ubuntu, run as root:',
            'apt-get install --no-install-recommends',
            tools,
          ),
          ...step('For the browsers on Debian, run as root:', 'apt-get install', browsers),
        ];
  if (browsers.length === 0) return lines;
  return [
    ...lines,
    'Where no package gives a browser that runs, as on Ubuntu without snaps, download it from its',
    'maker and name the program in $CHROMIUM or $FIREFOX. All other tests run without one:',
    '  npm run build && npm run test:core && npm run test:core-wasm && npm run test:web',
  ];
}

/** @param {PackageName[]} names */
export async function requireSystemPackages(names) {
  const findMissing = () => names.filter((name) => !PACKAGES[name].found());
  const wanted = findMissing();
  if (wanted.length === 0) return;
  await install(wanted).catch((error) => console.error(error.message));
  const missing = findMissing();
  if (missing.length === 0) return;
  throw new TaskError(
    [
      'Tailbound needs these, and could not install them:',
      ...missing.map((name) => `  - ${PACKAGES[name].what}`),
      ...adviceFor(missing, process.platform),
    ].join('\n'),
  );
}
