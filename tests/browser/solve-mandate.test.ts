import { expect, test } from 'vitest';
import { lossesOf, makePrices, priceTable, rankedLoss } from '../web/prices';
import { useSite } from './browser';
import { press, rowsOf } from './figures';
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

const site = useSite();
const prices = makePrices(4, 101);
const losses = lossesOf(prices);

async function openPrices() {
  const page = await site.open();
  await upload(page, { 'prices.csv': priceTable(prices) });
  await proved(page, '95%');
  return page;
}

test('limits per asset, groups and typed rules all bind, and a conflict is named', async () => {
  const page = await openPrices();
  await button(page, 'Assets, groups and rules').click();
  await type(page, 'Minimum weight of S4', 50);
  await type(page, 'Maximum weight of S4', 50);
  await button(page, 'Add a group').click();
  await type(page, 'Name of group 1', 'Core');
  for (const name of ['S1', 'S2']) await page.getByRole('checkbox', { name }).check();
  await type(page, 'At most', 20);
  const rules = page.getByLabel('Linear constraints');
  await rules.fill('S3 <= 30%\nS1 = 3 * S2');
  // Together they leave one portfolio.
  const only = asShown(rankedLoss(losses, [0.15, 0.05, 0.3, 0.5], 6));
  await expect.poll(() => proved(page)).toBe(only);

  await rules.fill('S3 <= 30%\nS1 + S9 <= 10%');
  expect(await page.locator('mark').innerText()).toBe('S9');
  await rules.fill('S3 <= 25%');
  await expect.poll(() => alerts(page)).toContain('S3 <= 25%');
  expect(await alerts(page)).toContain('Core <= 20%');
  expect(await textOf(page, 'var')).toBe(only);
});

test('proves the best return under a VaR limit, and the least probability of a loss', async () => {
  const page = await openPrices();
  const least = await resultRecord(page);
  const goal = page.getByLabel('Goal', { exact: true });
  await goal.selectOption('best-return');
  await proved(page, 'best expected return');
  const best = await resultRecord(page);
  expect(best.expectedReturn).toBeGreaterThanOrEqual(least.expectedReturn - 1e-12);
  expect(rankedLoss(losses, best.weights, 6)).toBeLessThanOrEqual(best.goal.varLimit + 1e-9);

  await type(page, 'Value of VaR limit', 90 * least.var);
  await expect.poll(() => alerts(page)).toMatch(/No portfolio.*VaR limit/);

  await goal.selectOption('least-probability');
  await type(page, 'Value of Loss to stay within', 0.5);
  await proved(page, 'losing more than 0.5%');
  const { objective, weights } = await resultRecord(page);
  const exceeding = Math.round(100 * objective);
  expect(rankedLoss(losses, weights, exceeding + 1)).toBeLessThanOrEqual(0.005 + 1e-9);
  expect(rankedLoss(losses, weights, exceeding)).toBeGreaterThan(0.005);
  expect(await headline(page)).toContain(`is ${asShown(objective)}`);
});

test('evaluates typed weights, and gives no figure for amounts until they are divided', async () => {
  const page = await openPrices();
  const field = page.getByLabel('Try your own weights');
  await field.fill('S2 = 70%, S4 = 30%');
  const cell = page.getByRole('row', { name: 'Your weights' }).getByRole('cell').first();
  expect(parseFloat(await cell.innerText())).toBeCloseTo(
    100 * rankedLoss(losses, [0, 0.7, 0, 0.3], 6),
    3,
  );

  await field.fill('0.5 0.2 0.1 0.1');
  await page.getByText(/Your weights would not meet/).waitFor();
  await field.fill('0.5 0.5');
  await page.getByText('There are 2 numbers for 4 assets').waitFor();
  await expect.poll(() => cell.count()).toBe(0);

  await field.fill('50000 25000 15000 10000');
  await page.getByText('Your numbers sum to 100,000').waitFor();
  expect(await page.getByRole('rowheader', { name: 'Your weights' }).count()).toBe(0);
  await press(page, 'Divide by their sum');
  const shown = async () => (await rowsOf(page, 'Figures of each portfolio'))['Your weights']?.VaR;
  await expect
    .poll(shown)
    .toBe(`${(100 * rankedLoss(losses, [0.5, 0.25, 0.15, 0.1], 6)).toPrecision(4)}%`);
});

test('only what the limits allow is compared with, and messages are in the page’s words', async () => {
  const page = await openPrices();
  await type(page, 'Value of Return floor', 50);
  await expect.poll(() => alerts(page)).toMatch(/return ≥ 50%”.*at most [\d.]+%\./);
  const most = Number(/at most ([\d.]+)%/.exec(await alerts(page))[1]);
  const floor = (0.95 * most).toPrecision(2);
  await type(page, 'Value of Return floor', floor);
  await expect.poll(() => headline(page)).toMatch(/%\. The limits do not allow equal weights\.$/);
  await page.getByRole('rowheader', { name: 'Equal weights (outside the limits)' }).waitFor();
  await page.getByText(`would not meet: expected return ≥ ${Number(floor)}%`).waitFor();
  await type(page, 'Value of Maximum weight', 20);
  await expect.poll(() => alerts(page)).toContain('Raise the maximum weight');
});
