// Trials run as plain JavaScript, so that their time and memory hold no TypeScript compiler.
import { copyFile, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build as viteBuild } from 'vite';
import { refusedTo } from '../../web/cli/terminal';
import { ROOT } from '../setup/commands.mjs';
import type { Build } from './entrants';

export const folderOf = (build: Build): URL => pathToFileURL(join(ROOT, 'build/bench', build, '/'));

export async function bundle(build: Build): Promise<void> {
  const compiled = (file: string): string => join(ROOT, 'build', build, file);
  const outDir = join(ROOT, 'build/bench', build);
  const refuse = refusedTo(`read build/${build}/tailbound.wasm (leave out --no-build)`);
  await mkdir(outDir, { recursive: true });
  await copyFile(compiled('tailbound.wasm'), join(outDir, 'tailbound.wasm')).catch(refuse);
  await viteBuild({
    root: ROOT,
    configFile: false,
    logLevel: 'warn',
    // A module fits only the JavaScript that was linked with it.
    resolve: {
      alias: [{ find: /^.*\/wasm\/tailbound\.mjs$/, replacement: compiled('tailbound.mjs') }],
    },
    build: {
      ssr: true,
      outDir,
      emptyOutDir: false,
      target: 'node20',
      rolldownOptions: {
        input: {
          core: 'scripts/bench/core-process.ts',
          highs: 'scripts/bench/highs-process.ts',
          worker: 'web/runtime/node-worker.ts',
        },
        output: { chunkFileNames: '[name].js' },
      },
    },
  });
}
