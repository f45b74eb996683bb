import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { accessibilityFaults } from './accessibility';
import { useSite } from './browser';
import { numberIn, press, rowsOf } from './figures';
import { linkTo } from './share-page';
import { textOf } from './solve-page';

const site = useSite();

const LINEAR = '(a) Linear relaxation, α = 2';

const part = (page: Page, count: string) => rowsOf(page, `Table 1, ${count} scenarios`);
const status = (page: Page) => expect.poll(() => textOf(page, 'status'));

test('a link starts the full run, which stops and continues without loss', async () => {
  const views = { table1: { size: 'full', mipSeconds: 600 } };
  const page = await site.open(linkTo({ view: 'table1', views }), {
    viewport: { width: 390, height: 800 },
    colorScheme: 'dark',
  });
  const done = async () => numberIn(await page.locator('.search-status .hint').innerText());
  await expect.poll(done).toBeGreaterThan(0);
  await press(page, 'Stop');
  await status(page).toBe('Stopped');
  const kept = await done();
  expect(kept).toBeGreaterThan(0);
  expect((await part(page, '10,000'))[LINEAR]).toMatchObject({ VaR: '', 'Paper’s VaR': '4.38' });
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(page, 'Continue');
  await status(page).toBe('Running');
  expect(await done()).toBeGreaterThanOrEqual(kept);
  await expect.poll(done).toBeGreaterThan(kept);
});
