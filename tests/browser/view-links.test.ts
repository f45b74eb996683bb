// A view is set up by hand, and its address must show the same figures in a fresh profile.
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { useSite } from './browser';
import { press } from './figures';
import { FEW_DRAWS, fragmentOf, linkTo, openShare, sharedLink } from './share-page';
import { alerts, button, proved, type } from './solve-page';

const site = useSite();
const START = linkTo({ source: FEW_DRAWS });

/** Lead sentences, descriptions of charts and cells of tables, but no measure of a search's work. */
function figuresOf(page: Page) {
  return page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(`main :is(${selector})`)];
    const cells = all('td').filter((cell: HTMLTableCellElement) => {
      const heading = cell.closest('table').rows[0].cells[cell.cellIndex].textContent;
      return !/time|nodes|seconds/i.test(heading);
    });
    return [
      ...[...all('.claim, [data-testid=narration]'), ...cells].map((it) => it.textContent),
      ...all('figure:not([aria-label=Proof]) svg[role=img]').map((it) => it.ariaLabel),
    ];
  });
}

/** `act` changes the view's own state. `settle` waits for its figures. */
const VIEWS = {
  Solve: {
    act: (page) => page.getByLabel('Try your own weights').fill('A1 = 40%, A3 = 60%'),
    settle: (page) => page.getByRole('rowheader', { name: 'Your weights' }).waitFor(),
  },
  Lessons: {
    async act(page) {
      await button(page, 'What α buys').click();
      await page.getByRole('radio').first().check();
      await press(page, 'Make my prediction');
      await page.getByRole('slider').press('End');
    },
    async settle(page) {
      if (await page.getByRole('radio').first().isEnabled()) {
        await page.getByRole('radio').first().check();
        await press(page, 'Make my prediction');
      }
      await page.locator('.bench[aria-busy=false]').waitFor();
    },
  },
};

test.each(Object.entries(VIEWS))('%s', async (name, { act, settle }) => {
  const page = await site.open(START);
  await proved(page);
  await type(page, 'Value of β', 0.86);
  await proved(page, '86%');
  await press(page, name);
  await act(page);
  await settle(page);
  await openShare(page);
  const link = await sharedLink(page);
  expect((site.url() + link).length).toBeLessThanOrEqual(500);
  if (name !== 'Lessons') await expect.poll(() => fragmentOf(page.url())).toBe(link);

  const fresh = await site.open(link);
  await settle(fresh);
  let figures;
  await expect
    .poll(async () => {
      figures = await figuresOf(page);
      const again = await figuresOf(fresh);
      return figures.length === again.length
        ? figures.filter((it, i) => it !== again[i] || it === '…')
        : again;
    })
    .toEqual([]);
  expect(figures.join(' ').match(/\d\.\d\d/g).length).toBeGreaterThanOrEqual(2);
});

test('a view says so when its link has settings that it cannot read', async () => {
  const page = await site.newPage();
  for (const explore of [{ study: 'gamma' }, { study: 'beta', smoothing: 2 }]) {
    await page.goto(`./${linkTo({ view: 'explore', source: FEW_DRAWS, views: { explore } })}`);
    await expect.poll(() => alerts(page)).toContain('does not understand');
    await button(page, 'Open the view without them').click();
    await page.getByTestId('study-status').waitFor();
  }
});
