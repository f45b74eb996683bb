// Makes links as a user does, or from a state, and reads the figures that a view shows.
import type { Page } from 'playwright-core';
import * as v from 'valibot';
import { example } from '../../web/state/examples';
import { writeLink } from '../../web/storage/link';
import { StateSchema } from '../../web/state/state';
import { PAPER_GENERATOR } from '../../web/problem/paper-example';

/** The fragment of the paper's example with `parts` of the state replaced. */
export const linkTo = (parts = {}, files = new Map()) =>
  writeLink({ state: v.parse(StateSchema, { ...example('paper'), ...parts }), files });

/** The paper's distributions, with few enough scenarios for every study to be quick. */
export const FEW_DRAWS = { kind: 'generator', spec: { ...PAPER_GENERATOR, seed: 7, count: 50 } };

export const fragmentOf = (address: string) => new URL(address).hash;

export async function openShare(page: Page) {
  await page.getByRole('button', { name: 'Share', exact: true }).click();
  await page.getByLabel('Title', { exact: true }).waitFor();
}

export const sharedLink = async (page: Page) =>
  fragmentOf(await page.getByLabel('Link', { exact: true }).inputValue());

/** Text that would do harm, or at least vanish, if it were taken for markup. */
export const HOSTILE = '</script><img src=x onerror="window.hacked=1"><b>&amp;</b>"\'<!--';

export const isUnharmed = (page: Page) =>
  page.evaluate(() => !('hacked' in window) && !document.querySelector('img[src=x], b'));
