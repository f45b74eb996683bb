// The GPL asks whoever hosts the site to offer its source, so the site carries it.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Plugin } from 'vite';

const ROOT = new URL('..', import.meta.url);
const SOURCE = [
  ...['core', 'web', 'tests', 'scripts', 'docs', '.config', '.ci'],
  ...['CMakeLists.txt', 'package.json', 'package-lock.json', 'README.md', 'LICENSE'],
  ...['.clang-format', '.clang-tidy', '.gitignore'],
];

/** A lecturer's own files, which are no part of the program. */
const HOSTED = 'web/public';

export const offerSource: Plugin = {
  name: 'offer-source',
  generateBundle() {
    const paths = SOURCE.filter((path) => existsSync(new URL(path, ROOT)));
    const source = execFileSync(
      'tar',
      ['--numeric-owner', `--exclude=${HOSTED}`, '-czf', '-', ...paths],
      {
        cwd: ROOT,
        maxBuffer: Infinity,
      },
    );
    this.emitFile({ type: 'asset', fileName: 'source.tgz', source });
  },
};
