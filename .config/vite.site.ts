import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { keepOneFontFormat } from './katex-fonts.ts';
import { collectLicences, writeLicences } from './licences.ts';
import { offerSource } from './source-archive.ts';

export default defineConfig({
  root: fileURLToPath(new URL('../web', import.meta.url)),
  cacheDir: '../build/vite',
  // Relative addresses let the site live under any path.
  base: './',
  logLevel: 'warn',
  plugins: [writeLicences, offerSource, keepOneFontFormat],
  worker: { format: 'es', plugins: () => [collectLicences] },
  build: {
    outDir: '../dist/site',
    emptyOutDir: true,
    target: 'es2022',
    // The content security policy allows no data: fonts or scripts.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
  },
});
