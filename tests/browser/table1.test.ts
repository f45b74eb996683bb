import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { accessibilityFaults } from './accessibility';
import { useSite } from './browser';
import { numberIn, press, rowsOf } from './figures';
import { linkTo } from './share-page';
import { textOf, type } from './solve-page';

const site = useSite();

const LINEAR = '(a) Linear relaxation, α = 2';
const EXACT = 'Exact optimum, by Tailbound';

const part = (page: Page, count: string) => rowsOf(page, `Table 1, ${count} scenarios`);
const status = (page: Page) => expect.poll(() => textOf(page, 'status'), { timeout: 200_000 });

test('the quick run fills in the rows beside the paper’s', { timeout: 240_000 }, async () => {
  const page = await site.open(linkTo({ view: 'table1' }));
  await status(page).toBe('Not run yet');
  expect((await part(page, '100'))[LINEAR]).toMatchObject({ VaR: '', 'Paper’s VaR': '3.53' });

  await type(page, 'Time limit for each MIP, in s', 0.5);
  await press(page, 'Quick run');
  await status(page).toBe('Finished');
  for (const count of ['100', '1,000']) {
    const rows = await part(page, count);
    const least = numberIn(rows[EXACT].VaR);
    for (const [label, row] of Object.entries(rows)) {
      if (label.startsWith('(e)')) continue; // How far it gets depends on the machine.
      expect(row.Solved).toBe('1 of 1');
      expect(numberIn(row.VaR)).toBeGreaterThanOrEqual(least);
      expect(numberIn(row.VP)).toBeLessThanOrEqual(0.1);
    }
    expect(numberIn(rows[LINEAR].VaR)).toBeLessThan(numberIn(rows['(d) CVaR minimisation'].VaR));
  }
  expect((await part(page, '10,000'))[EXACT].VaR).toBe('');
  expect(await accessibilityFaults(page)).toEqual([]);
});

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
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(page, 'Continue');
  await status(page).toBe('Running');
  expect(await done()).toBeGreaterThanOrEqual(kept);
  await expect.poll(done).toBeGreaterThan(kept);
});
