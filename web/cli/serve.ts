import { createReadStream } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, relative, sep } from 'node:path';
import { pipeline } from 'node:stream';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { wholeNumber } from './flag-values';
import { print, refusedTo } from './terminal';

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.csv': 'text/csv; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

export interface SiteServer {
  url: string;
  close(): Promise<void>;
}

/**
 * The site's regular files by their address. A request is only ever looked up here, never joined
 * to a path, so neither `..` nor a symbolic link leads outside the folder.
 */
async function listFiles(root: string, folder = root): Promise<[string, string][]> {
  const files: [string, string][] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) files.push(...(await listFiles(root, path)));
    if (entry.isFile())
      files.push([encodeURI(`/${relative(root, path).split(sep).join('/')}`), path]);
  }
  return files;
}

/** Serves a folder on the loopback address. Port 0 takes any free port. */
export async function serveSite(folder: URL, port: number): Promise<SiteServer> {
  const files = new Map(await listFiles(fileURLToPath(folder)));
  const server = createServer((request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.writeHead(405, { Allow: 'GET, HEAD' }).end();
      return;
    }
    const address = (request.url ?? '').replace(/\?.*/s, '').replace(/\/$/, '/index.html');
    const file = files.get(address);
    if (file === undefined) {
      response.writeHead(404, { 'Content-Type': CONTENT_TYPES['.txt'] }).end('Not found\n');
      return;
    }
    response.writeHead(200, {
      'Content-Type': CONTENT_TYPES[extname(file)] ?? 'application/octet-stream',
      'Cache-Control': 'no-cache',
      'X-Content-Type-Options': 'nosniff',
    });
    // On a failure `pipeline` closes the connection, which is all that can be done by then.
    pipeline(createReadStream(file), response, () => {});
  });
  await new Promise<void>((resolve, reject) => {
    server.once('error', reject).listen(port, '127.0.0.1', resolve);
  });
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.address}:${bound.port}/`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve()).closeAllConnections();
      }),
  };
}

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
