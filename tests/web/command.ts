import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const TAILBOUND = fileURLToPath(new URL('../../dist/cli/tailbound.js', import.meta.url));

/** Starts a program. `ended` resolves whatever its exit code. */
export function start(program, args, options = {}) {
  let child;
  const ended = new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    child = execFile(program, args, { maxBuffer: Infinity, ...options }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
  return { child, ended };
}

/** Runs the built command line. */
export const tailbound = (args, cwd?) =>
  start(process.execPath, [TAILBOUND, ...args], { cwd }).ended;

/** Runs `tailbound serve` on a free port while `use` runs. */
export async function whileServing(script, use) {
  const { child, ended } = start(process.execPath, [script, 'serve', '--port=0']);
  try {
    const [line] = await Promise.race([
      once(child.stdout, 'data'),
      ended.then(({ stderr }) => [stderr]),
    ]);
    await use(new URL(/http\S+/.exec(line)?.[0] ?? line));
  } finally {
    child.kill();
    await ended;
  }
}
