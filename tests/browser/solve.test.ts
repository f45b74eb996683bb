import { expect, test } from 'vitest';
import { leastRankedLoss, lossesOf, makePrices, priceTable, rankedLoss } from '../web/prices';
import { useSite } from './browser';
import {
  alerts,
  asShown,
  button,
  headline,
  proved,
  resultRecord,
  textOf,
  type,
  upload,
} from './solve-page';
import { watchWorkers } from './workers';

const site = useSite();
const prices = makePrices(2, 101);

test('opens on the paper’s example and proves it', async () => {
  const page = await site.open();
  const shown = await proved(page, 'least 90% Value-at-Risk');
  const record = await resultRecord(page);
  expect(record).toMatchObject({ status: 'optimal', scenarios: 1000, varRank: 101 });
  expect(shown).toBe(record.var.toPrecision(3));
  expect(Math.max(...record.weights)).toBeLessThanOrEqual(0.49 + 1e-9);
  expect(record.expectedReturn).toBeGreaterThanOrEqual(1.2 - 1e-9);
  await expect.poll(() => page.locator('figure svg[role=img]').count()).toBe(4);

  await page.getByRole('slider', { name: 'Conservativeness' }).fill('2');
  await proved(page, 'least level m, at α = 2');
  const smoothed = await resultRecord(page);
  expect(smoothed.var).toBeGreaterThanOrEqual(record.bound);
  expect(smoothed.level).toBeGreaterThan(smoothed.var);
  expect(await page.getByRole('figure', { name: 'Violation' }).innerText()).toContain(
    'Smoothed by α',
  );

  await page.locator('summary', { hasText: 'Method' }).click();
  await type(page, 'Relative gap', 50);
  await expect.poll(() => textOf(page, 'status')).toMatch(/^Proved within [\d.]+%$/);
  expect(await headline(page)).not.toContain('optimal');
});

test('solves an uploaded price file from the defaults, and follows β', async () => {
  const page = await site.open();
  const losses = lossesOf(prices);
  await upload(page, { 'prices.csv': priceTable(prices) });
  expect(await proved(page, '95%')).toBe(asShown(leastRankedLoss(losses, 6)));
  expect(await textOf(page, 'data')).toContain('2 assets, 100 scenarios, from prices');
  expect(await page.getByText('A proof is unlikely').count()).toBe(0);
  expect(await headline(page)).toContain(
    `equal weights ${asShown(rankedLoss(losses, [0.5, 0.5], 6))}`,
  );

  // 35 steps down and 5 up, of 0.005 each, as fast as keys come.
  await page.getByRole('slider', { name: 'Confidence' }).focus();
  for (let move = 0; move < 40; move++) {
    await page.keyboard.press(move % 8 < 7 ? 'ArrowLeft' : 'ArrowRight');
  }
  expect(await proved(page, '80%')).toBe(asShown(leastRankedLoss(losses, 21)));
  expect(await page.locator('main').innerText()).toContain('the 21st worst of 100 losses');
});

test('Stop ends a long search with its best portfolio and a bound', async () => {
  const page = await site.open();
  const many = makePrices(60, 1001);
  await upload(page, { 'many.csv': priceTable(many) });
  await expect.poll(() => headline(page)).toMatch(/95%.*at most.*the search goes on/);
  await expect.poll(() => textOf(page, 'progress')).toMatch(/bound \S*\d/);
  await page.getByText('A proof is unlikely at this size').waitFor();
  await button(page, 'Stop').click();
  await expect.poll(() => textOf(page, 'status')).toBe('Stopped');

  const record = await resultRecord(page);
  expect(record.status).toBe('stopped');
  expect(record.bound).toBeLessThan(record.var);
  expect(await textOf(page, 'var')).toBe(asShown(rankedLoss(lossesOf(many), record.weights, 51)));
  expect(await headline(page)).not.toContain('proved');
  await button(page, 'Search again').click();
  await expect.poll(() => textOf(page, 'status')).toBe('Searching');
});

test('a worker runs out of memory: the data and best answer stay, and the next solve works', async () => {
  const page = await site.newPage();
  const workers = await watchWorkers(page);
  await page.goto('./');
  await proved(page);
  const many = makePrices(40, 601);
  await upload(page, { 'many.csv': priceTable(many) });
  await expect.poll(() => headline(page)).toMatch(/95%.*the search goes on/);
  await workers.hardSearch();
  await workers.kill('out of memory');
  await expect
    .poll(() => alerts(page))
    .toContain('its best answer is kept. The solver ran out of memory');
  expect(await textOf(page, 'data')).toContain('40 assets, 600 scenarios');
  const { weights } = await resultRecord(page);
  expect(await textOf(page, 'var')).toBe(asShown(rankedLoss(lossesOf(many), weights, 31)));

  await type(page, 'Value of β', 0.999);
  await proved(page, '99.9%');
  expect(await alerts(page)).toBe('');
});

test('a bad file is named with its place and cure, and the answer stays', async () => {
  const page = await site.open();
  await upload(page, { 'prices.csv': priceTable(prices) });
  const before = await proved(page, '95%');
  const withRow = (row: string) => priceTable(prices).split('\n').with(40, row).join('\n');
  const cases: [string, string, RegExp][] = [
    ['text.csv', withRow('2020-02-09,101.5,oops'), /41.*S2|S2.*41/],
    ['ragged.csv', withRow('2020-02-09,101.5,99,98'), /41/],
    ['empty.csv', '', /empty/],
  ];
  for (const [name, text, place] of cases) {
    await upload(page, { [name]: text });
    await expect.poll(() => alerts(page)).toContain(name);
    expect((await alerts(page)).replace(name, '')).toMatch(place);
    expect(await proved(page, '95%')).toBe(before);
    expect(await textOf(page, 'data')).toContain('2 assets, 100 scenarios');
  }
  await button(page, 'Keep the previous data').click();
  expect(await alerts(page)).toBe('');
});

test('a bad β or impossible limits are explained, and the answer stays', async () => {
  const page = await site.open();
  const before = await proved(page);
  await type(page, 'Value of β', 95);
  expect(await alerts(page)).toBe('β is 95; it must lie between 0 and 1. Did you mean 0.95?');
  await type(page, 'Value of β', 0.9);

  await type(page, 'Value of Maximum weight', 15);
  await expect.poll(() => alerts(page)).toMatch(/15%.*75%/);
  expect(await textOf(page, 'status')).toBe('Earlier answer');
  expect(await textOf(page, 'var')).toBe(before);

  await type(page, 'Value of Maximum weight', 49);
  expect(await proved(page)).toBe(before);
  expect(await alerts(page)).toBe('');
});

test('says so when the module does not load, and recovers', async () => {
  const page = await site.newPage();
  await page.route('**/*.wasm', (route) => route.abort(), { times: 1 });
  await page.goto('./');
  await expect.poll(() => alerts(page)).toContain('could not be loaded');
  await button(page, 'Try again').click();
  await proved(page);
});
