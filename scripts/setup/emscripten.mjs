import { spawnSync } from 'node:child_process';
import { TaskError } from './commands.mjs';

/** The versions of the Emscripten on PATH and of its clang, which can be upgraded apart. */
export function emscriptenVersion() {
  const { status, stderr, error } = spawnSync('emcc', ['-v'], { encoding: 'utf8' });
  if (status !== 0) {
    throw new TaskError(
      `${error?.message ?? stderr.trim()}\n` +
        'The emcc on PATH does not run. Install Emscripten again, or activate its environment.',
    );
  }
  // A first run also prints the progress of its own checks.
  return stderr
    .split('\n')
    .filter((line) => /^emcc \(|clang version/.test(line))
    .join('\n');
}
