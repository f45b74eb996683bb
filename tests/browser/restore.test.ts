// An unfinished search comes back with its point, and with no claim that was not made again.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { MODEL_EXAMPLES, openingOf } from '../../web/state/model-examples';
import { readLink } from '../../web/storage/link';
import { makePrices, priceTable } from '../web/prices';
import { useScratchFolder } from '../web/scratch-folder';
import { useSite } from './browser';
import { press, rowsOf } from './figures';
import { fragmentOf, linkTo, openShare } from './share-page';
import {
  alerts,
  downloaded,
  headline,
  proved,
  resultRecord,
  textOf,
  type,
  upload,
} from './solve-page';

const site = useSite();
const folder = useScratchFolder();

const status = (page: Page) => expect.poll(() => textOf(page, 'status'));
const addressed = (page: Page) => readLink(fragmentOf(page.url())).state;

async function restoredWeights(page: Page) {
  await status(page).toBe('Restored');
  expect(await headline(page)).toMatch(/at most.*no proof yet/);
  const record = await resultRecord(page);
  expect(record).toMatchObject({ status: 'stopped', bound: null });
  return record.weights;
}

test('a reload, Back, another view and a saved page show the weights that were there', async () => {
  const page = await site.open();
  await upload(page, { 'many.csv': priceTable(makePrices(40, 601)) });
  await expect.poll(() => headline(page)).toMatch(/95%.*the search goes on/);
  await expect.poll(() => addressed(page).found?.point.length).toBe(40);
  await press(page, 'Stop');
  await status(page).toBe('Stopped');
  const { weights } = await resultRecord(page);

  await press(page, 'Lessons');
  await expect.poll(() => addressed(page).view).toBe('lessons');
  await page.goBack();
  expect(await restoredWeights(page)).toEqual(weights);
  await page.reload();
  expect(await restoredWeights(page)).toEqual(weights);
  await press(page, 'Model');
  await status(page).toBe('Proved');
  await press(page, 'Solve');
  expect(await restoredWeights(page)).toEqual(weights);

  await openShare(page);
  const path = join(folder, 'saved.html');
  writeFileSync(path, await downloaded(page, 'Save a single page'));
  await page.goto(pathToFileURL(path).href);
  expect(await restoredWeights(page)).toEqual(weights);
  await press(page, 'Search on');
  await expect.poll(() => textOf(page, 'progress')).toMatch(/bound \S*\d/);
  await type(page, 'Value of β', 0.999);
  await proved(page, '99.9%');
});

test('a stored point is verified, and only a new search proves anything', async () => {
  const fixture = 'tests/fixtures/v1/found.session.json';
  const page = await site.open();
  await upload(page, { 'found.json': readFileSync(fixture, 'utf8') });
  // At half and half the losses are 4, 2, 1.5 and −6, and one may exceed the VaR.
  expect(await restoredWeights(page)).toEqual([0.5, 0.5]);
  expect(await textOf(page, 'var')).toBe('2.00');
  expect((await rowsOf(page, 'Figures of each portfolio'))['Your weights'].VaR).toBe('1.750');
  await press(page, 'Search on');
  expect(await proved(page)).toBe('1.00');

  const poor = { point: [0.4, 0.3, 0.1, 0.1, 0.1] };
  await page.goto(`./${linkTo({ settings: { beta: 0.9 }, found: poor })}`);
  await expect.poll(() => headline(page)).toContain('The search ended before it did as well.');

  const equal = Array(5).fill(0.2);
  for (const found of [
    { point: [1, 0, 0, 0, 0] },
    { point: [1] },
    { point: equal, searchOn: true },
  ]) {
    await page.goto(`./${linkTo({ found })}`);
    await expect.poll(() => addressed(page).found).not.toEqual(found);
    expect(await proved(page, '90%')).toBe('4.02');
    expect(await page.getByText('The stored answer does not').count()).toBe(found.searchOn ? 0 : 1);
  }
});

test('a model’s point comes back too', async () => {
  const opening = openingOf(MODEL_EXAMPLES[0]);
  const text =
    'minimize 2*stock\nsubject to\n  0 <= stock <= 90\nwith probability 0.8\n  stock >= demand';
  const state = {
    view: 'model',
    source: { kind: 'files', files: [{ name: 'a.csv', id: 'a' }], choices: { kind: 'values' } },
    settings: { ...opening.settings, beta: 0.8, alpha: 0, model: { text } },
    found: { point: [45] },
  };
  const table = new TextEncoder().encode('demand\n10\n20\n30\n40\n50\n');
  const page = await site.open(linkTo(state, new Map([['a', table]])));
  await status(page).toBe('Restored');
  expect(await headline(page)).toMatch(/at most 90.00, with no proof yet.*best point found.*45/s);
  expect(await alerts(page)).toBe('');
  await press(page, 'Search on');
  await status(page).toBe('Proved');
  expect(await textOf(page, 'objective')).toBe('80.00');
});
