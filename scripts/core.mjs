// Builds and tests the C++ core with CMake. Ninja rebuilds only what changed.
import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { findOnPath, ROOT, run } from './setup/commands.mjs';
import { emscriptenVersion } from './setup/emscripten.mjs';
import { glpkForWasm } from './setup/glpk.mjs';
import { requireSystemPackages } from './setup/system-packages.mjs';

/** @type {import('./setup/system-packages.mjs').PackageName[]} */
export const WASM_PACKAGES = ['emscripten', 'cmake', 'ninja-build', 'libeigen3-dev', 'doctest-dev'];
/** @type {import('./setup/system-packages.mjs').PackageName[]} */
export const NATIVE_PACKAGES = [
  'g++',
  'cmake',
  'ninja-build',
  'libeigen3-dev',
  'libglpk-dev',
  'doctest-dev',
];

const hasCcache = findOnPath('ccache') !== undefined;

const env = {
  CMAKE_BUILD_PARALLEL_LEVEL: String(availableParallelism()),
  // Relative paths let all checkouts share ccache's entries.
  CCACHE_BASEDIR: ROOT,
  CCACHE_NOHASHDIR: '1',
  ...(hasCcache && { EM_COMPILER_WRAPPER: 'ccache' }),
  ...process.env,
  // Debian's Emscripten needs the acorn of Debian's own Node, which another Node does not search.
  NODE_PATH: [process.env.NODE_PATH, '/usr/share/nodejs'].filter(Boolean).join(delimiter),
};

/**
 * Configures a build folder afresh, unless the same command and compiler already did.
 * @param {string} folder
 * @param {string} program
 * @param {string[]} args
 * @param {string[]} [compiler] Whatever tells this compiler from another.
 */
async function configure(folder, program, args, compiler = []) {
  const stamp = join(ROOT, folder, 'configured-with.txt');
  const settings = [args.join(' '), ...compiler].join('\n');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === settings) return;
  // CMake would keep the compiler that it found first, and Ninja the objects that it made.
  for (const name of [basename(stamp), 'CMakeCache.txt', 'CMakeFiles']) {
    rmSync(join(ROOT, folder, name), { recursive: true, force: true });
  }
  await run(program, [...args, '-B', folder, '-G', 'Ninja', '--log-level=WARNING'], { env });
  writeFileSync(stamp, settings);
}

/**
 * @param {string} folder
 * @param {string} target
 */
const build = (folder, target) => run('cmake', ['--build', folder, '--target', target], { env });

/** @param {{simd?: boolean}} [options] */
export async function configureWasm({ simd = true } = {}) {
  await requireSystemPackages(WASM_PACKAGES);
  const folder = simd ? 'build/wasm' : 'build/wasm-scalar';
  const version = emscriptenVersion();
  const settings = [`-DTAILBOUND_GLPK=${await glpkForWasm(version)}`, `-DTAILBOUND_SIMD=${simd}`];
  const place = realpathSync(findOnPath('emcc') ?? '');
  await configure(folder, 'emcmake', ['cmake', ...settings], [version, place]);
  return folder;
}

export async function configureNative() {
  await requireSystemPackages(NATIVE_PACKAGES);
  const launcher = `-DCMAKE_CXX_COMPILER_LAUNCHER=${hasCcache ? 'ccache' : ''}`;
  await configure('build/native', 'cmake', ['-DTAILBOUND_SANITIZE=ON', launcher]);
  return 'build/native';
}

/** @param {{simd?: boolean}} [options] */
export async function buildWasm(options) {
  await build(await configureWasm(options), 'modules');
}

/** @param {string[]} doctestArgs */
export async function testNative(doctestArgs) {
  const folder = await configureNative();
  await build(folder, 'core_tests');
  await run(join(ROOT, folder, 'core_tests'), doctestArgs);
}

/** @param {string[]} doctestArgs */
export async function testWasm(doctestArgs) {
  const folder = await configureWasm();
  await build(folder, 'core_tests');
  // Emscripten 3.1.6 would load the program's .wasm file with fetch, which takes no paths.
  const program = join(ROOT, folder, 'core_tests.cjs');
  const start = 'delete globalThis.fetch; require(process.argv[1])';
  await run(process.execPath, ['-e', start, program, ...doctestArgs]);
}
