import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';

const copyWasm: Plugin = {
  name: 'copy-wasm',
  generateBundle() {
    const source = readFileSync(new URL('../build/wasm/tailbound.wasm', import.meta.url));
    this.emitFile({ type: 'asset', fileName: 'tailbound.wasm', source });
  },
};

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  logLevel: 'warn',
  plugins: [copyWasm],
  // With its libraries bundled, the package installs without a registry and starts sooner.
  ssr: { noExternal: true },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: {
      input: { tailbound: 'web/cli/tailbound.ts', 'solver-worker': 'web/solver/node-worker.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
