// Links to data that is hosted beside the site, or on a second server of the test's own.
import { once } from 'node:events';
import { cpSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { serveSite } from '../../web/cli/serve';
import { makePrices, priceTable } from '../web/prices';
import { useScratchFolder } from '../web/scratch-folder';
import { SITE_FOLDER, useSite } from './browser';
import { linkTo, openShare, sharedLink } from './share-page';
import { alerts, button, proved, textOf } from './solve-page';

const site = useSite();
const folder = useScratchFolder();
const TABLE = priceTable(makePrices(3, 200));

const linkToFile = (url) =>
  linkTo({ source: { kind: 'files', files: [{ name: 'p.csv', id: 'p', url }] }, settings: {} });

async function otherOrigin() {
  const requests = [];
  const server = createServer(({ url, headers }, response) => {
    requests.push({ url, referer: headers.referer });
    response.setHeader('Access-Control-Allow-Origin', '*');
    if (url === '/moved.csv') response.writeHead(302, { Location: '/p.csv' }).end();
    else if (url === '/huge.csv') response.writeHead(200, { 'Content-Length': 4e8 }).write(TABLE);
    else if (url === '/p.csv') response.end(TABLE);
    else response.writeHead(404).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { requests, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

test('data beside the site opens unasked from a short link, which notices a change', async () => {
  cpSync(SITE_FOLDER, folder, { recursive: true });
  writeFileSync(join(folder, 'prices.csv'), TABLE);
  const server = await serveSite(pathToFileURL(folder), 0);
  onTestFinished(server.close);
  const page = await site.open('', { baseURL: server.url });
  await proved(page);
  await openShare(page);
  await page.getByLabel('Address of a file').fill('prices.csv');
  await button(page, 'Fetch and link').click();
  const figure = await proved(page, '95%');
  const link = await sharedLink(page);
  expect(link.length).toBeLessThan(400);

  const reader = await site.open(link, { baseURL: server.url });
  expect(await proved(reader)).toBe(figure);
  writeFileSync(join(folder, 'prices.csv'), priceTable(makePrices(2, 100)));
  await reader.reload();
  await expect.poll(() => alerts(reader)).toContain('has changed');
  await button(reader, 'Use it as it is now').click();
  await expect.poll(() => textOf(reader, 'data')).toContain('2 assets');
});

test('another origin is asked for nothing until the reader agrees', async () => {
  const other = await otherOrigin();
  const page = await site.open(linkToFile(`${other.url}/p.csv`));
  await expect.poll(() => alerts(page)).toContain('on another site');
  // The page's own policy stays shut.
  await expect(page.evaluate((url) => fetch(url), `${other.url}/p.csv`)).rejects.toThrow();
  expect(other.requests).toEqual([]);
  await button(page, 'Fetch it from').click();
  await proved(page);
  expect(other.requests).toEqual([{ url: '/p.csv', referer: undefined }]);

  for (const [name, words] of [
    ['moved.csv', 'redirects'],
    ['huge.csv', '300 MB'],
    ['none.csv', '404'],
  ]) {
    await page.goto(`./${linkToFile(`${other.url}/${name}`)}`);
    await button(page, 'Fetch it from').click();
    await expect.poll(() => alerts(page)).toContain(words);
  }
  expect(other.requests.filter(({ url }) => url === '/p.csv')).toHaveLength(1);
});

test('an address that is not on the web is not fetched', async () => {
  const page = await site.open(linkToFile('data:text/csv,a,b'));
  await expect.poll(() => alerts(page)).toContain('cannot be fetched');
});
