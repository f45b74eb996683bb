import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { writeLicences } from './licences.ts';

const copyFiles: Plugin = {
  name: 'copy-files',
  generateBundle() {
    const files = {
      'tailbound.wasm': 'build/wasm/tailbound.wasm',
      'api.d.ts': 'web/api/tailbound.d.ts',
    };
    for (const [fileName, path] of Object.entries(files)) {
      const source = readFileSync(new URL(`../${path}`, import.meta.url));
      this.emitFile({ type: 'asset', fileName, source });
    }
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
