import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './commands.mjs';

/** @param {string} file */
const readJson = (file) => JSON.parse(readFileSync(join(ROOT, file), 'utf8'));

/** Runs `npm ci` unless every package of the lock file is installed at its version. */
export async function requireNpmPackages() {
  /** @type {Record<string, {version: string, optional?: boolean}>} */
  const locked = readJson('package-lock.json').packages;
  const upToDate = Object.entries(locked).every(([folder, { version, optional }]) => {
    const manifest = join(folder, 'package.json');
    if (folder === '' || optional) return true;
    return existsSync(join(ROOT, manifest)) && readJson(manifest).version === version;
  });
  if (upToDate) return;
  await run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}
