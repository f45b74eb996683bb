// The built site away from its usual surroundings: under a sub-path, without SIMD, in Firefox.
import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { serveSite } from '../../web/cli/serve';
import { createNodeSolver } from '../../web/runtime/node';
import { EVERY_DISTRIBUTION } from '../web/every-distribution';
import { useScratchFolder } from '../web/scratch-folder';
import { launchFirefox, SITE_FOLDER, useSite } from './browser';
import { linkTo } from './share-page';

const site = useSite();
const folder = useScratchFolder();
const PRICES = 'web/import/examples/european-indices.csv';

/** Works in Playwright and in Puppeteer. */
const textOf = (page, id) =>
  page.evaluate((name) => document.querySelector(`[data-testid=${name}]`)?.textContent, id);

async function provedVar(page) {
  await expect.poll(() => textOf(page, 'status')).toMatch(/^Proved/);
  return textOf(page, 'var');
}

test('works under a sub-path', async () => {
  cpSync(SITE_FOLDER, join(folder, 'host/courses/risk'), { recursive: true });
  const server = await serveSite(pathToFileURL(join(folder, 'host')), 0);
  onTestFinished(server.close);
  const page = await site.newPage();
  const missing = [];
  page.context().on('response', (response) => response.ok() || missing.push(response.url()));
  await page.goto(`${server.url}courses/risk/`);
  expect(await provedVar(page)).toBe('4.02');
  await page.setInputFiles('input[type=file]', PRICES);
  await expect.poll(() => provedVar(page)).toBe('1.12%');
  expect(missing).toEqual([]);
});

test('says so in a browser without SIMD', async () => {
  const page = await site.newPage();
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await page.goto('./');
  await expect.poll(() => page.getByRole('alert').first().innerText()).toContain('SIMD');
});

/** Keeps the bits of the first table that a worker draws. */
function keepDrawn() {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (this: Worker, ...args) {
    this.addEventListener('message', ({ data: { value } }) => {
      if (value?.values) window.drawn ??= [...new Uint32Array(value.values.slice().buffer)];
    });
    postMessage.apply(this, args);
  };
}

test('Firefox, Chromium and Node draw the same bits, and Firefox proves the same optima', async () => {
  const spec = { seed: 11, count: 500, correlation: 0.6, assets: EVERY_DISTRIBUTION };
  const solver = createNodeSolver({ workers: 1 });
  onTestFinished(() => solver.close());
  const { values } = await solver.call('generate', spec, 0);
  expect(values).toHaveLength(2500);

  const firefox = await launchFirefox();
  onTestFinished(() => firefox.close());
  const pages = [await firefox.newPage(), await site.newPage()] as const;
  await pages[0].evaluateOnNewDocument(keepDrawn);
  await pages[1].addInitScript(keepDrawn);
  for (const page of pages) {
    await page.goto(site.url() + linkTo({ source: { kind: 'generator', spec }, settings: {} }));
    await expect.poll(() => page.evaluate(() => 'drawn' in window)).toBe(true);
    expect(await page.evaluate(() => window.drawn)).toEqual([...new Uint32Array(values.buffer)]);
  }

  const page = await firefox.newPage();
  await page.goto(site.url());
  expect(await provedVar(page)).toBe('4.02');
  await (await page.$('input[type=file]')).uploadFile(resolve(PRICES));
  await expect.poll(() => provedVar(page)).toBe('1.12%');
});
