// Writes licences.txt: the licence of everything that a bundle holds.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PREAMBLE = `Tailbound is free software under the GNU General Public License, version 3 or later, whose text
ends this file. It includes the work below. Each data set is credited where the page offers it.

In the WebAssembly module:

GLPK 5.0, https://www.gnu.org/software/glpk/
  Copyright Free Software Foundation, Inc.; written by Andrew Makhorin. GPL-3.0-or-later.
  Its source is at https://ftp.gnu.org/gnu/glpk/ and is used unchanged.
Eigen, https://eigen.tuxfamily.org/
  Copyright the Eigen authors. MPL-2.0, https://mozilla.org/MPL/2.0/
Emscripten's runtime, https://emscripten.org/
  Copyright the Emscripten authors. MIT or NCSA.
musl libc, https://musl.libc.org/
  Copyright Rich Felker and others. MIT.
LLVM's libc++, libc++abi and compiler-rt, https://llvm.org/
  Apache-2.0 WITH LLVM-exception.

In the scripts, styles and fonts, wholly or in part:`;

const RULE = `\n\n${'-'.repeat(79)}\n`;

/** Shared by the builds of the page and of its workers, which Vite runs apart. */
const packageFolders = new Set<string>();

const manifestOf = (folder: string) =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** With its dependencies, since some packages ship with those already inlined. */
function addPackage(folder: string): void {
  if (packageFolders.has(folder)) return;
  packageFolders.add(folder);
  const { resolve } = createRequire(join(folder, 'package.json'));
  for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
    const places = (resolve.paths(name) ?? []).map((modules) => join(modules, name));
    const found = places.find((place) => existsSync(place));
    if (found) addPackage(found);
  }
}

function describePackage(folder: string): string {
  const { name, version, license } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version}: ${license}`, ...texts].join('\n\n');
}

export const collectLicences: Plugin = {
  name: 'collect-licences',
  renderChunk(_code, chunk) {
    for (const id of chunk.moduleIds) {
      const folder = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replace(/^\0/, ''))?.[0];
      if (folder && existsSync(join(folder, 'package.json'))) addPackage(folder);
    }
  },
};

export const writeLicences: Plugin = {
  ...collectLicences,
  name: 'write-licences',
  generateBundle() {
    const own = readFileSync(new URL('../LICENSE', import.meta.url), 'utf8');
    const source = [PREAMBLE, ...[...packageFolders].sort().map(describePackage), own].join(RULE);
    this.emitFile({ type: 'asset', fileName: 'licences.txt', source });
  },
};
