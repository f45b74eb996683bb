import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('..', import.meta.url));
// Generous, because a test must not fail on a busy machine. No test measures speed.
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  root,
  cacheDir: 'build/vite',
  test: {
    maxWorkers: 2,
    projects: ['web', 'browser'].map((name) => ({
      extends: true,
      test: {
        name,
        include: [`tests/${name}/**/*.test.{ts,tsx}`],
        expect: { poll: { timeout: 60_000 } },
        ...timeouts,
      },
    })),
  },
});
