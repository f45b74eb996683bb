import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { MODEL_EXAMPLES, openingOf } from '../../web/state/model-examples';
import { accessibilityFaults } from './accessibility';
import { useSite } from './browser';
import { choose, figure, numberIn, press, tableOf } from './figures';
import { FEW_DRAWS, linkTo } from './share-page';
import {
  alerts,
  button,
  dateOf,
  leastRankedLoss,
  lossesOf,
  makePrices,
  priceTable,
  proved,
  textOf,
  type,
  upload,
} from './solve-page';
import { watchWorkers } from './workers';

const site = useSite();

const PRICES = makePrices(2, 121);
const LOSSES = lossesOf(PRICES);

const status = (page: Page) => expect.poll(() => textOf(page, 'study-status'));

async function study(page: Page, name: string, finding: RegExp) {
  await press(page, name);
  await expect.poll(() => textOf(page, 'finding')).toMatch(finding);
  await status(page).toBe('Done');
}

/** So that a busy machine proves each point too. */
const PATIENT = { timeLimit: 600 };

async function exploring(prices: number[][], options = {}) {
  const page = await site.open(linkTo({ views: { explore: PATIENT } }), options);
  await upload(page, { 'prices.csv': priceTable(prices) });
  await proved(page, '95%');
  await press(page, 'Explore');
  return page;
}

test('the sweeps give the optima that enumeration does, and a click sets α', async () => {
  const page = await exploring(PRICES);
  await study(page, 'β sweep', /^The VaR goes from/);
  const byBeta = await tableOf(page, 'What β costs');
  expect(byBeta).toHaveLength(9);
  for (const [beta, least, ofCvar] of byBeta.map((row) => row.map(numberIn))) {
    const rank = Math.floor((1 - beta) * 120 + 1e-9) + 1;
    expect(least).toBeCloseTo(100 * leastRankedLoss(LOSSES, rank), 2);
    expect(ofCvar).toBeGreaterThanOrEqual(least);
  }

  await study(page, 'α sweep', /^From α = 0/);
  const byAlpha = (await tableOf(page, 'What α costs')).map((row) => row.map(numberIn));
  const exact = 100 * leastRankedLoss(LOSSES, 7);
  expect(byAlpha[0][1]).toBeCloseTo(exact, 2);
  byAlpha.slice(1).forEach(([alpha, atRisk, level], before) => {
    expect(atRisk).toBeGreaterThan(exact - 1e-3);
    expect(level).toBeGreaterThan(byAlpha[before][2]);
    expect(level).toBeLessThan(exact + alpha + 1e-3);
  });

  await figure(page, 'What α costs').locator('circle').last().click({ force: true });
  await expect
    .poll(() => page.getByLabel('Value of α').inputValue())
    .toBe(String(byAlpha.at(-1)[0]));
});

test('a point of the frontier loads its portfolio, by pointer or keyboard', async () => {
  const page = await exploring(makePrices(3, 121));
  await study(page, 'Frontier', /^The safest/);
  const own = (await tableOf(page, 'Return against VaR')).filter(([by]) => /Tailbound/.test(by));
  const risks = own.map((row) => numberIn(row[3]));
  expect(risks.length).toBeGreaterThan(5);
  expect(risks).toEqual(risks.toSorted((a, b) => a - b));

  const loadedVar = async () => numberIn((await textOf(page, 'loaded')).split('VaR of ')[1] ?? '');
  await figure(page, 'Return against VaR').locator('circle[r="4"]').last().click({ force: true });
  await expect.poll(loadedVar).toBeCloseTo(risks.at(-1), 1.9);
  await choose(page, 'Loaded portfolio', `Return of at least ${own[3][1]}`);
  await expect.poll(loadedVar).toBeCloseTo(risks[3], 1.9);
  await press(page, 'Open in Solve');
  await expect.poll(async () => numberIn(await proved(page))).toBeCloseTo(risks[3], 1.9);
});

test('a thin tail is warned of, and later dates test the fit', async () => {
  const page = await site.open(linkTo({ views: { explore: PATIENT } }));
  await proved(page);
  expect(await page.getByTestId('thin-tail').count()).toBe(0);
  await upload(page, { 'prices.csv': priceTable(PRICES) });
  expect(await textOf(page, 'thin-tail')).toMatch(/beyond this VaR, for 2 assets/);
  await press(page, 'Test on unseen scenarios');
  await status(page).toBe('Done');
  expect(await textOf(page, 'split')).toBe(
    `Fitted on 60 scenarios, and tested on the last 60, from ${dateOf(61)} to ${dateOf(120)}.`,
  );

  const rows = await tableOf(page, 'Promises kept');
  expect(numberIn(rows[0][1])).toBeCloseTo(100 * leastRankedLoss(LOSSES.slice(0, 60), 4), 1.9);
  const even = LOSSES.map(([a, b]) => (a + b) / 2);
  const level = even.slice(0, 60).sort((a, b) => b - a)[3];
  const violations = even.slice(60).filter((loss) => loss > level).length;
  expect(rows.at(-1).slice(4)).toEqual([`${violations} of 60`, '1.8% to 16.2%']);
});

test('a link opens a generator’s test on fresh draws, and a conflict is named', async () => {
  const explore = { study: 'unseen', ...PATIENT };
  const page = await site.open(linkTo({ view: 'explore', views: { explore } }));
  await status(page).toBe('Done');
  expect(await textOf(page, 'finding')).toMatch(
    /^The exact optimum exceeds its level in 10%.*11.4%/,
  );
  expect(await textOf(page, 'split')).toMatch(/1,000 scenarios.*20,000 fresh draws/);

  await type(page, 'Value of Return floor', 2);
  await expect.poll(() => alerts(page)).toMatch(/“expected return ≥ 2”.*at most 1.25/);
  await type(page, 'Value of Maximum weight', 10);
  await expect.poll(() => alerts(page)).toMatch(/5 assets at 10% each/);
});

test('a model gets the α sweep and the unseen test', async () => {
  const views = { explore: { study: 'frontier', ...PATIENT } };
  const page = await site.open(linkTo({ view: 'explore', views, ...openingOf(MODEL_EXAMPLES[0]) }));
  await study(page, 'α sweep', /^From α = 0 .* the objective goes from/);
  expect(await button(page, 'Frontier').count()).toBe(0);
  const rows = (await tableOf(page, 'What α costs')).map((row) => row.map(numberIn));
  const costs = rows.map(([, cost]) => cost).filter(Number.isFinite);
  expect(costs).toEqual(costs.toSorted((a, b) => a - b));
  expect(costs[0]).toBeLessThan(rows[0][2]);
  await study(page, 'Unseen scenarios', /^The exact optimum fails in .*95% interval/);
});

const frontierWith = (presentation) =>
  linkTo({
    view: 'explore',
    source: FEW_DRAWS,
    views: { explore: { study: 'frontier', ...PATIENT } },
    presentation,
  });

test('a locked control cannot be changed through a chart', async () => {
  const presentation = { controls: { limits: 'locked' } };
  const page = await site.open(frontierWith(presentation));
  await status(page).toBe('Done');
  await figure(page, 'Return against VaR').locator('circle[r="4"]').last().click({ force: true });
  expect(await page.getByLabel('Value of Return floor').inputValue()).toBe('1.2');
  expect(await page.getByLabel('Loaded portfolio').count()).toBe(0);
});

test('with one view only, no button leads to another', async () => {
  const presentation = { oneView: true };
  const page = await site.open(frontierWith(presentation));
  await page.getByLabel('Loaded portfolio').waitFor();
  expect(await button(page, 'Open in Solve').count()).toBe(0);
  await page.goto(`./${linkTo({ source: FEW_DRAWS, presentation })}`);
  await page.getByTestId('thin-tail').waitFor();
  expect(await button(page, 'Test on unseen').count()).toBe(0);
});

test('Stop keeps the points so far, and marks those that are not proved', async () => {
  const assets = Array.from({ length: 30 }, (_, j) => ({
    name: `A${j}`,
    distribution: { kind: 'normal', mean: 0, deviation: 1 },
  }));
  const source = { kind: 'generator', spec: { seed: 1, count: 600, correlation: 0, assets } };
  const views = { explore: PATIENT };
  const page = await site.newPage();
  const workers = await watchWorkers(page);
  await page.goto(`./${linkTo({ view: 'explore', source, settings: {}, views })}`);
  await workers.hardSearch();
  await press(page, 'Stop');
  await status(page).toBe('Stopped');
  await button(page, 'Solve again').waitFor();
  const cells = (await tableOf(page, 'What α costs')).map((row) => row[1]);
  expect(cells).toContainEqual(expect.stringMatching(/^\d.*not proved/));

  const unseen = { explore: { study: 'unseen', ...PATIENT } };
  await page.goto('about:blank');
  await page.goto(`./${linkTo({ view: 'explore', source, settings: {}, views: unseen })}`);
  await workers.hardSearch();
  await press(page, 'Stop');
  await status(page).toBe('Stopped');
  expect((await tableOf(page, 'Promises kept'))[0][0]).toBe('Best found (not proved)');
  expect(await page.locator('main').textContent()).not.toMatch(/exact optimum/i);
});

test.each([
  [1366, 'light'],
  [390, 'dark'],
] as const)('each study is accessible at %i px, %s', async (width, colorScheme) => {
  const page = await exploring(PRICES, { viewport: { width, height: 800 }, colorScheme });
  for (const name of ['α sweep', 'β sweep', 'Frontier', 'Unseen scenarios']) {
    await study(page, name, /\d/);
    for (const table of await button(page, 'Table: ').all()) await table.click();
    await page.evaluate(() => scrollTo(0, 0));
    expect(await accessibilityFaults(page), name).toEqual([]);
  }
});
