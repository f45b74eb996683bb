import type { Command } from 'commander';
import { wholeNumber } from './flag-values';
import { serveSite } from './serve';
import { print, refusedTo } from './terminal';

const SITE = new URL('../site/', import.meta.url);
/** The browser keeps saved work by port, so the same one is taken whenever it is free. */
const USUAL_PORT = 8095;

async function serve({ port }: { port?: number }): Promise<void> {
  const { url } = await serveSite(SITE, port ?? USUAL_PORT)
    .catch((error: NodeJS.ErrnoException) => {
      if (port === undefined && error.code === 'EADDRINUSE') return serveSite(SITE, 0);
      throw error;
    })
    .catch(refusedTo(`serve the page on port ${port ?? USUAL_PORT}`));
  print(`Tailbound is at ${url} (Ctrl-C ends it)`);
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the page on 127.0.0.1')
    .option('--port <n>', `0 takes any free port (default: ${USUAL_PORT})`, wholeNumber(0, 65535))
    .action(serve);
}
