// Trials run as plain JavaScript, so that their time and memory hold no TypeScript compiler.
import { createHash } from 'node:crypto';
import { copyFile, mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build as viteBuild } from 'vite';
import { refusedTo } from '../../web/cli/terminal';
import { ROOT } from '../setup/commands.mjs';
import type { Build } from './entrants';

export function folderOf(build: Build, checkout?: string): URL {
  const suffix = checkout ? `-${createHash('sha1').update(resolve(checkout)).digest('hex')}` : '';
  return pathToFileURL(join(ROOT, 'build/bench', build + suffix, '/'));
}

/** Another checkout gives only its module, so its bindings must be the same as ours. */
export async function bundle(build: Build, checkout?: string): Promise<void> {
  const compiled = (file: string): string => resolve(checkout ?? ROOT, 'build', build, file);
  const outDir = fileURLToPath(folderOf(build, checkout));
  const advice = checkout ? 'build that checkout first' : 'leave out --no-build';
  const refuse = refusedTo(`read ${compiled('tailbound.wasm')} (${advice})`);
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
