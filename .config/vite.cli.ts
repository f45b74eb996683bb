import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { apiTypes } from './api-types.ts';
import { writeLicences } from './licences.ts';

const copyFiles: Plugin = {
  name: 'copy-files',
  generateBundle() {
    const wasm = readFileSync(new URL('../build/wasm/tailbound.wasm', import.meta.url));
    this.emitFile({ type: 'asset', fileName: 'tailbound.wasm', source: wasm });
    this.emitFile({ type: 'asset', fileName: 'api.d.ts', source: apiTypes() });
  },
};

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  logLevel: 'warn',
  plugins: [copyFiles, writeLicences],
  // With its libraries bundled, the package installs without a registry and starts sooner.
  ssr: { noExternal: true },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: {
      input: {
        api: 'web/api/index.ts',
        tailbound: 'web/cli/tailbound.ts',
        'solver-worker': 'web/runtime/node-worker.ts',
      },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
