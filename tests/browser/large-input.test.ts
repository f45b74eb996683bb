// What is too large for a link, or for the page.
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makePrices, priceTable } from '../web/prices';
import { useScratchFolder } from '../web/scratch-folder';
import { useSite } from './browser';
import { press } from './figures';
import { fragmentOf, linkTo } from './share-page';
import { alerts, proved, textOf, type } from './solve-page';

const site = useSite();
const folder = useScratchFolder();
const PAST_CELLS = '21,000,000 cells goes past the limit of 20,000,000';

test('a generator past the limit of cells is refused, in a link and in its form', async () => {
  const distribution = { kind: 'normal', mean: 0, deviation: 1 };
  const assets = Array.from({ length: 21 }, (_, j) => ({ name: `A${j}`, distribution }));
  const linkWith = (count: number) =>
    linkTo({
      source: { kind: 'generator', spec: { seed: 1, count, correlation: 0, assets } },
      settings: {},
    });
  const page = await site.open(linkWith(1e6));
  await expect.poll(() => alerts(page)).toContain(PAST_CELLS);

  await page.goto(`./${linkWith(10)}`);
  await proved(page);
  await press(page, 'Generate');
  await type(page, 'Number of scenarios', 1e6);
  await expect
    .poll(() => alerts(page))
    .toMatch(new RegExp(`^Nothing was drawn.*${PAST_CELLS}`, 's'));
  expect(await textOf(page, 'data')).toContain('21 assets, 10 scenarios');
});

test('a huge session file or lesson file is refused unread', async () => {
  const path = join(folder, 'huge.json');
  writeFileSync(path, '{ "format": ');
  truncateSync(path, 500_000_001);
  const page = await site.newPage();
  await page.addInitScript(() => {
    File.prototype.text = () => Promise.reject(new Error('It was read.'));
  });
  await page.goto('./');
  await proved(page);
  await page.getByLabel('Open files').setInputFiles(path);
  await expect.poll(() => alerts(page)).toContain('huge.json goes past the limit of 500 MB');
  await press(page, 'Go back to what was open');
  await press(page, 'Lessons');
  await page.getByLabel('Open a lesson file').setInputFiles(path);
  await expect.poll(() => alerts(page)).toMatch(/lesson was not opened.*goes past the limit/s);
});

test('a lesson file too large for a link survives a reload, and its address says so elsewhere', async () => {
  const lesson = JSON.parse(readFileSync('tests/fixtures/v1/a-cap.lesson.json', 'utf8'));
  const files = [{ id: 'a', text: priceTable(makePrices(4, 6000)) }];
  const buffer = Buffer.from(JSON.stringify({ ...lesson, files }));
  const page = await site.open(linkTo({ view: 'lessons' }));
  await page
    .getByLabel('Open a lesson file')
    .setInputFiles({ name: 'large.json', mimeType: 'application/json', buffer });
  await page.waitForURL(/#tab\./);
  await page.reload();
  await page.getByRole('heading', { name: lesson.title }).waitFor();

  const elsewhere = await site.open(fragmentOf(page.url()));
  await expect.poll(() => alerts(elsewhere)).toContain('too large for a link');
});
