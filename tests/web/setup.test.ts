// The set-up scripts, on made-up systems: PATH holds only stand-ins for apt, sudo and the compilers.
import * as fs from 'node:fs';
import { join } from 'node:path';
import semver from 'semver';
import { describe, expect, test } from 'vitest';
import { whyUnsupported } from '../../scripts/setup/platform.mjs';
import { adviceFor } from '../../scripts/setup/system-packages.mjs';
import { start } from './command';
import { useScratchFolder } from './scratch-folder';

const scratch = useScratchFolder();
const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));
const supported = readJson('package.json').engines.node;

/** A folder of shell scripts, to be the whole of PATH. */
function programs(scripts: Record<string, string>) {
  const folder = fs.mkdtempSync(join(scratch, 'bin-'));
  for (const [name, script] of Object.entries(scripts)) {
    fs.writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  return folder;
}

const node = (args, options) => start(process.execPath, args, options).ended;

describe('Node', () => {
  test('the check accepts just the versions that package.json names', () => {
    for (let major = 12; major <= 30; major++) {
      for (const minor of [0, 2, 11, 12, 18, 19, 20]) {
        const version = `${major}.${minor}.0`;
        const accepted = whyUnsupported('linux', version) === undefined;
        expect(accepted, version).toBe(semver.satisfies(version, supported));
      }
    }
  });

  test('an old one is named, with the cure, before anything else is tried', async () => {
    const age = `Object.defineProperty(process.versions, 'node', { value: '22.11.0' })`;
    const args = ['--import', `data:text/javascript,${age}`, 'scripts/run.mjs', 'build'];
    const { code, stderr } = await node(args, { env: { PATH: programs({}) } });
    expect(code).toBe(1);
    expect(stderr).toMatch(
      /^Tailbound needs .*22\.12 or later, and this is Node 22\.11\.0\.\n.*\n$/,
    );
  });

  test('no locked package warns of a supported version', () => {
    // Node 23 is past its end of life, and Vitest does not list it.
    const versions = '^20.19.0 || ^22.12.0 || >=24.0.0';
    const locked: Record<string, { optional?: boolean; engines?: { node?: string } }> =
      readJson('package-lock.json').packages;
    // npm silently leaves out an optional package that does not fit.
    const warning = Object.entries(locked).filter(
      ([, { optional, engines }]) => !optional && !semver.subset(versions, engines?.node ?? '*'),
    );
    expect(warning.map(([folder]) => folder)).toEqual([]);
  });
});

test('Windows is sent to WSL, and macOS to Homebrew', () => {
  expect(whyUnsupported('win32', '24.0.0')).toContain('wsl --install');
  const advice = adviceFor(['emscripten', 'ninja-build', 'firefox-esr'], 'darwin');
  expect(advice).toContain('  brew install emscripten ninja');
  expect(advice).toContain('  brew install --cask firefox');
});

describe.runIf(process.platform === 'linux')('system packages', () => {
  test('where it cannot install, the set-up says all that is missing, and fails', async () => {
    const env = { PATH: programs({}), CHROMIUM: 'elsewhere' };
    const { code, stderr } = await node(['scripts/run.mjs', 'test'], { env });
    expect(code).toBe(1);
    expect(stderr).toMatch(/^Tailbound needs these, and could not install them:\n {2}- /);
    const [tools, browsers] = stderr.match(/(?<=apt-get install ).*/g).map((l) => l.split(' '));
    expect(tools).toEqual(expect.arrayContaining(['emscripten', 'cmake', 'g++']));
    // Ubuntu's apt would refuse the whole line for this name.
    expect(tools).not.toContain('firefox-esr');
    expect(browsers).toEqual(['firefox-esr']);
  });

  /** Asks for packages of an apt that offers some names, each of which installs a program. */
  async function requireFromApt(names: string[], offered: Record<string, string>) {
    const archive = programs(offered);
    const PATH = programs({
      env: 'exec /usr/bin/env "$@"',
      sudo: '[ "$1" = -n ] && shift; exec "$@"',
      'apt-cache': `[ -e "${archive}/$2" ] && echo 'Version: 1'`,
      'apt-get': `[ "$2" = update ] && exit; shift 4; cd "${archive}" && /bin/cp "$@" "$PATH"`,
    });
    const source = `
      import { requireSystemPackages } from './scripts/setup/system-packages.mjs';
      await requireSystemPackages(${JSON.stringify(names)}).catch((e) => console.log(e.message));`;
    const { stdout } = await node(['--input-type=module', '-e', source], { env: { PATH } });
    return { complaint: stdout, installed: fs.readdirSync(PATH).filter((name) => name in offered) };
  }

  test.each([
    ['Debian', { chromium: '', cmake: '', 'firefox-esr': '' }],
    ['Ubuntu', { 'chromium-browser': '', cmake: '', firefox: '' }],
  ])("it installs under %s's names", async (_, offered) => {
    expect(await requireFromApt(['cmake', 'chromium', 'firefox-esr'], offered)).toEqual({
      complaint: '',
      installed: Object.keys(offered),
    });
  });

  test('a name that apt lacks does not keep the others from being installed', async () => {
    const { complaint, installed } = await requireFromApt(['firefox-esr', 'cmake'], { cmake: '' });
    expect(installed).toEqual(['cmake']);
    expect(complaint.match(/(?<= {2}- )\w+/g)).toEqual(['Firefox']);
  });

  test('a browser that only asks for its snap counts as missing', async () => {
    const { complaint } = await requireFromApt(['chromium'], { 'chromium-browser': 'exit 1' });
    expect(complaint).toContain('  - Chromium');
    expect(complaint).toContain('name the program in $CHROMIUM');
  });
});

test('GLPK and the core are built again when Emscripten changes, and only then', async () => {
  const checkout = join(scratch, 'checkout');
  fs.cpSync('scripts', join(checkout, 'scripts'), { recursive: true });
  fs.writeFileSync(join(checkout, 'package-lock.json'), '{ "packages": {} }');
  fs.appendFileSync(
    join(checkout, 'scripts/setup/glpk.mjs'),
    `compile = async (scratch) => (console.log('glpk'), fs.mkdtempSync(join(scratch, 'prefix')));`,
  );
  // Like the real ones, these keep whatever a former run left.
  const toolchain = () =>
    programs({
      emcc: 'printf "emcc (Emscripten) $EMSCRIPTEN\\nclang version $CLANG\\n" >&2',
      emcmake: `/bin/mkdir -p build/wasm/CMakeFiles; cd build/wasm
        [ -e CMakeCache.txt ] || echo configure | /usr/bin/tee CMakeCache.txt`,
      cmake: 'cd build/wasm/CMakeFiles; [ -e core.o ] || echo core | /usr/bin/tee core.o',
      ninja: '',
    });
  async function stepsOfBuild(PATH, EMSCRIPTEN, CLANG) {
    const env = { ...process.env, PATH, EMSCRIPTEN, CLANG, XDG_CACHE_HOME: join(scratch, 'cache') };
    const args = ['scripts/run.mjs', 'build:wasm'];
    const { code, stdout, stderr } = await node(args, { cwd: checkout, env });
    expect(code, stderr).toBe(0);
    return stdout.match(/\w+/g) ?? [];
  }
  const [here, elsewhere] = [toolchain(), toolchain()];
  expect(await stepsOfBuild(here, '3.1.6', '14')).toEqual(['glpk', 'configure', 'core']);
  expect(await stepsOfBuild(here, '3.1.6', '14')).toEqual([]);
  expect(await stepsOfBuild(here, '4.0.9', '20')).toEqual(['glpk', 'configure', 'core']);
  expect(await stepsOfBuild(here, '4.0.9', '21')).toEqual(['glpk', 'configure', 'core']);
  expect(await stepsOfBuild(elsewhere, '4.0.9', '21')).toEqual(['configure', 'core']);
  expect(await stepsOfBuild(here, '3.1.6', '14')).toEqual(['configure', 'core']);
});
