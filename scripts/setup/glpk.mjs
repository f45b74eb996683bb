// Fetches GLPK's source and compiles it to WebAssembly, once for all of a user's checkouts.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { availableParallelism, homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { findOnPath, run, runJobs, TaskError } from './commands.mjs';

const RELEASE = 'glpk-5.0';
const GNU_URL = `https://ftp.gnu.org/gnu/glpk/${RELEASE}.tar.gz`;
const SHA256 = '4a1013eebb50f728fc601bdd833b0b2870333c3b3e5a816eeba921d95bec6f15';
// Without gettimeofday, GLPK's clock and time limits move in whole seconds.
const FLAGS = ['-O2', '-w', '-DHAVE_SYS_TIME_H', '-DHAVE_GETTIMEOFDAY'];

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'tailbound');

/** @param {string | Buffer} content */
const sha256 = (content) => createHash('sha256').update(content).digest('hex');

/**
 * The path of a cache entry. A missing one is made in a scratch folder and renamed into place, so
 * a concurrent or interrupted build never sees half of it.
 * @param {string} name
 * @param {(scratch: string) => Promise<string>} make Returns the file or folder that it made.
 */
async function cached(name, make) {
  const entry = join(CACHE, name);
  if (fs.existsSync(entry)) return entry;
  fs.mkdirSync(CACHE, { recursive: true });
  const scratch = fs.mkdtempSync(join(CACHE, 'scratch-'));
  try {
    fs.renameSync(await make(scratch), entry);
  } catch (error) {
    if (!fs.existsSync(entry)) throw error;
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
  return entry;
}

/**
 * Derives `deb-src` lines from the machine's apt sources, into a private folder.
 * @param {string} folder
 */
function writeAptSources(folder) {
  const parts = '/etc/apt/sources.list.d';
  const files = [
    '/etc/apt/sources.list',
    ...fs.readdirSync(parts).map((name) => join(parts, name)),
  ].filter((file) => /\.(list|sources)$/.test(file) && fs.existsSync(file));
  for (const [index, file] of files.entries()) {
    const text = fs
      .readFileSync(file, 'utf8')
      .replace(/^\s*deb-src\s.*$/gm, '')
      .replace(/^\s*deb\s/gm, 'deb-src ')
      .replace(/^Types:.*$/gim, 'Types: deb-src');
    fs.writeFileSync(join(folder, `${index}-${basename(file)}`), text);
  }
}

/** @param {string} scratch */
async function fetchFromApt(scratch) {
  if (!findOnPath('apt-get')) throw new Error('apt-get is not on this system');
  for (const folder of ['sources', 'lists/partial', 'cache']) {
    fs.mkdirSync(join(scratch, folder), { recursive: true });
  }
  writeAptSources(join(scratch, 'sources'));
  const settings = [
    'Dir::Etc::SourceList=/dev/null',
    `Dir::Etc::SourceParts=${scratch}/sources`,
    `Dir::State::Lists=${scratch}/lists`,
    `Dir::Cache=${scratch}/cache`,
    // The folder is private, so apt's own download user could not write to it.
    'APT::Sandbox::User=root',
  ].flatMap((setting) => ['-o', setting]);
  // A repository without sources fails the update, and need not be the one that holds GLPK.
  await run('apt-get', ['-qq', ...settings, 'update']).catch(() => {});
  await run('apt-get', ['-qq', ...settings, 'source', '--download-only', 'glpk'], { cwd: scratch });
  return join(scratch, 'glpk_5.0.orig.tar.gz');
}

/** @param {string} scratch */
async function fetchFromGnu(scratch) {
  const response = await fetch(GNU_URL);
  if (!response.ok) throw new Error(`${GNU_URL} answered ${response.status}`);
  const file = join(scratch, basename(GNU_URL));
  fs.writeFileSync(file, Buffer.from(await response.arrayBuffer()));
  return file;
}

/** @param {string} file */
function checkSum(file) {
  if (sha256(fs.readFileSync(file)) === SHA256) return file;
  throw new TaskError(`${file} is not GNU's ${RELEASE}: its SHA-256 differs. Delete it.`);
}

/** @param {string} scratch */
async function fetchSource(scratch) {
  console.error(`Fetching the source of ${RELEASE}`);
  const causes = [];
  for (const fetchFrom of [fetchFromApt, fetchFromGnu]) {
    try {
      return checkSum(await fetchFrom(scratch));
    } catch (error) {
      causes.push(error instanceof Error ? error.message : String(error));
    }
  }
  throw new TaskError(
    `Cannot fetch GLPK's source (${causes.join('; ')}).\n` +
      `Download ${GNU_URL} into ${CACHE} and run this again.`,
  );
}

/** @param {string} scratch */
async function compile(scratch) {
  const archive = checkSum(await cached(`${RELEASE}.tar.gz`, fetchSource));
  console.error(`Compiling ${RELEASE} to WebAssembly; this takes a few minutes, once`);
  await run('tar', ['-xzf', archive, '-C', scratch]);
  const src = join(scratch, RELEASE, 'src');
  const sources = fs
    .readdirSync(src, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.c') && name !== 'proxy/main.c')
    .map((name) => join(src, name));
  const folders = [...new Set(sources.map((file) => dirname(file)))];
  const includes = [src, ...folders].map((folder) => `-I${folder}`);
  const jobs = folders.map((cwd) => () => {
    const files = sources.filter((file) => dirname(file) === cwd).map((file) => basename(file));
    return run('emcc', [...FLAGS, ...includes, '-c', ...files], { cwd });
  });
  await runJobs(jobs, availableParallelism());

  const prefix = join(scratch, 'prefix');
  fs.mkdirSync(prefix);
  const objects = sources.map((file) => file.replace(/\.c$/, '.o'));
  await run('emar', ['qcs', join(prefix, 'libglpk.a'), ...objects]);
  fs.copyFileSync(join(src, 'glpk.h'), join(prefix, 'glpk.h'));
  return prefix;
}

/**
 * The folder that holds glpk.h and a libglpk.a for the Emscripten on PATH.
 * @param {string} version As `emscriptenVersion` gives it.
 */
export function glpkForWasm(version) {
  const key = sha256([version, ...FLAGS].join(' ')).slice(0, 12);
  return cached(`${RELEASE}-wasm-${key}`, compile);
}
