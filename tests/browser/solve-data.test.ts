import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readLink } from '../../web/storage/link';
import { dateOf, leastRankedLoss, lossesOf, makePrices, priceTable } from '../web/prices';
import { useSite } from './browser';
import { alerts, asShown, button, proved, resultRecord, textOf, type, upload } from './solve-page';

const site = useSite();
const prices = makePrices(3, 101);
const pair = prices.map((row) => row.slice(0, 2));
const optimum = asShown(leastRankedLoss(lossesOf(pair), 6));

test('takes a dropped file, and a table pasted on the page or in the form', async () => {
  const page = await site.open();
  const bring = (how: string, text: string) =>
    page.evaluate(
      ([how, text]) => {
        const data = new DataTransfer();
        if (how === 'drop') data.items.add(new File([text], 'dropped.csv'));
        else data.setData('text/plain', text);
        document.body.dispatchEvent(
          how === 'drop'
            ? new DragEvent('drop', { dataTransfer: data, bubbles: true })
            : new ClipboardEvent('paste', { clipboardData: data, bubbles: true }),
        );
      },
      [how, text],
    );
  const cells = (days: number) => priceTable(pair.slice(0, days)).replaceAll(',', '\t');
  await proved(page);
  await bring('drop', priceTable(pair));
  expect(await proved(page, '95%')).toBe(optimum);
  await bring('paste', cells(61));
  await expect.poll(() => textOf(page, 'data')).toContain('60 scenarios');

  await button(page, 'Paste').click();
  await page.getByLabel('Copy cells').fill(cells(41));
  await button(page, 'Read the table').click();
  await expect
    .poll(() => textOf(page, 'var'))
    .toBe(asShown(leastRankedLoss(lossesOf(pair).slice(0, 40), 3)));
});

test('joins files by date, and keeps them while an example is on screen', async () => {
  const page = await site.open();
  const single = (j: number) =>
    priceTable(
      pair.map((row) => [row[j]]),
      [`S${j + 1}`],
    );
  await upload(page, { 'a.csv': single(0), 'b.csv': single(1) });
  expect(await proved(page, '95%')).toBe(optimum);
  await page.getByRole('slider', { name: 'Confidence' }).fill('0.8');
  const own = await proved(page, '80%');

  const data = page.getByLabel('Data', { exact: true });
  await data.selectOption('european-indices');
  expect(await proved(page, '95%')).toBe('1.12%');
  expect(await page.locator('main').innerText()).toContain('Erste Bank');
  await data.selectOption({ label: 'a.csv, b.csv' });
  expect(await proved(page, '80%')).toBe(own);
});

test('the preview chooses assets, dates and the kind of numbers', async () => {
  const page = await site.open();
  await upload(page, { 'prices.csv': priceTable(prices) });
  await button(page, 'Review what was read').click();
  const preview = page.getByRole('region', { name: 'What was read' });
  expect(await preview.getByRole('row').nth(1).innerText()).toContain(String(prices[0][2]));

  await preview.getByLabel('S3').uncheck();
  await expect.poll(() => textOf(page, 'var')).toBe(optimum);
  await type(page, 'First date', dateOf(40));
  await expect
    .poll(() => textOf(page, 'var'))
    .toBe(asShown(leastRankedLoss(lossesOf(pair).slice(40), 4)));
  await preview.getByLabel('The numbers are').first().selectOption('losses');
  await expect.poll(() => textOf(page, 'data')).toContain('2 assets, 61 scenarios, from losses');
});

test('asks about an ambiguous file, and solves it once answered', async () => {
  const page = await site.open();
  const before = await proved(page);
  await upload(page, { 'unclear.csv': 'Date,A\n01/02/2021,100\n02/01/2021,125' });
  await expect.poll(() => alerts(page)).toContain('unclear.csv needs your choice');
  expect(await textOf(page, 'var')).toBe(before);
  await page.getByRole('alert').getByRole('button', { name: /^Day/ }).click();
  // From 125 on 2 January to 100 on 1 February.
  expect(await proved(page, '95%')).toBe('20.0%');
});

test('the generator follows its seed and distributions, and refuses a bad one', async () => {
  const page = await site.open();
  const first = await proved(page);
  await button(page, 'Generate').click();
  await type(page, 'Seed', 2);
  await expect.poll(() => textOf(page, 'data')).toContain('seed 2');
  await expect.poll(() => proved(page)).not.toBe(first);
  await type(page, 'Seed', 1);
  await expect.poll(() => proved(page)).toBe(first);

  // An asset that always gains 1,000 takes all the weight that it may.
  const third = page.getByRole('group', { name: 'Asset 3' });
  await third.getByLabel('Largest loss').fill('-1000');
  await page.keyboard.press('Enter');
  await expect.poll(() => alerts(page)).toContain('A3: The low end is above the high end');
  await third.getByLabel('Least loss').fill('-1000');
  await page.keyboard.press('Enter');
  await expect.poll(() => proved(page)).toMatch(/^−48\d$/);
  expect((await resultRecord(page)).weights[2]).toBeCloseTo(0.49, 6);
});

test('draws a bootstrap of a table, and goes back to the table', async () => {
  const page = await site.open();
  await upload(page, { 'prices.csv': priceTable(pair) });
  await proved(page, '95%');
  await button(page, 'Generate').click();
  await page.getByRole('region', { name: 'Bootstrap' }).getByLabel('Number of').fill('500');
  await button(page, 'Draw a bootstrap').click();
  await expect.poll(() => textOf(page, 'data')).toContain('500 scenarios, drawn at random');
  await button(page, 'Use the table as it is').click();
  await expect.poll(() => textOf(page, 'data')).toContain('100 scenarios, from prices');
  await expect.poll(() => proved(page)).toBe(optimum);
});

test('warnings stand beside the answer, and go with their cause', async () => {
  const page = await site.open();
  const split = makePrices(2, 301).map(([a, b], day) => [a, day < 200 ? 2 * b : b]);
  await upload(page, { 'prices.csv': priceTable(split) });
  const warning = page.locator('.workbench-lead').getByTestId('split');
  expect(await warning.innerText()).toMatch(new RegExp(`"S2" falls .* on ${dateOf(200)}`));
  await proved(page, '95%');
  const { warnings, notes } = await resultRecord(page);
  expect(warnings).toEqual([
    { kind: 'split', message: notes.at(-1), asset: 'S2', date: dateOf(200) },
  ]);
  await button(page, 'Review what was read').click();
  await type(page, 'First date', dateOf(200));
  await warning.waitFor({ state: 'detached' });
});

test('a version 1 link keeps its reading until it is read again', async () => {
  const stored = JSON.parse(readFileSync('tests/fixtures/v1/misread-files.json', 'utf8'));
  const page = await site.open(stored.find(({ name }) => name === 'a count beside prices').link);
  expect(await textOf(page, 'old-reading')).toContain('"Deals" seems to be a count');
  expect(await textOf(page, 'data')).toContain('2 assets');
  await button(page, 'Read it again').click();
  await expect
    .poll(() => readLink(new URL(page.url()).hash).state.source)
    .toMatchObject({ rules: 2, guesses: [{ kind: 'prices', separator: 'comma' }] });
  await page.reload();
  await expect.poll(() => textOf(page, 'data')).toContain('1 asset,');
  expect(await page.getByTestId('old-reading').count()).toBe(0);
});
