import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serveSite } from '../../web/cli/serve';
import { useScratchFolder } from './scratch-folder';

const folder = useScratchFolder();
let server;

beforeAll(async () => {
  const site = join(folder, 'site');
  mkdirSync(join(site, 'assets'), { recursive: true });
  writeFileSync(join(site, 'index.html'), 'page');
  writeFileSync(join(site, 'assets/a b.wasm'), 'module');
  writeFileSync(join(folder, 'private.txt'), 'private');
  symlinkSync(join(folder, 'private.txt'), join(site, 'link.txt'));
  symlinkSync(folder, join(site, 'up'));
  server = await serveSite(pathToFileURL(site), 0);
});
afterAll(() => server.close());

/** Unlike `fetch`, this sends the path as it is written. */
function statusOf(path, method = 'GET') {
  return new Promise((resolve, reject) => {
    request(server.url, { path, method }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end();
  });
}

test('serves the files of the site with their types, on the loopback address', async () => {
  expect(new URL(server.url).hostname).toBe('127.0.0.1');
  expect(await (await fetch(`${server.url}?embed`)).text()).toBe('page');
  const module = await fetch(`${server.url}assets/a b.wasm`);
  expect([module.headers.get('content-type'), await module.text()]).toEqual([
    'application/wasm',
    'module',
  ]);
});

test.each([
  '/../private.txt',
  '/assets/../../private.txt',
  '/%2e%2e/private.txt',
  '/..%2fprivate.txt',
  '/..\\private.txt',
  `/${folder}/private.txt`,
  '/link.txt',
  '/up/private.txt',
  '/assets/',
  '/%',
  '/index.html%00',
])('serves nothing else: %#', async (path) => expect(await statusOf(path)).toBe(404));

test('only reads', async () => {
  expect([await statusOf('/', 'HEAD'), await statusOf('/', 'PUT')]).toEqual([200, 405]);
});
