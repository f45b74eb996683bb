// Drives the Solve view as a user does.
import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';

export const textOf = (page: Page, id: string) => page.getByTestId(id).innerText();
export const button = (page: Page, name: string) => page.getByRole('button', { name });
export const headline = (page: Page) => page.getByRole('region', { name: 'Answer' }).innerText();
export const alerts = async (page: Page) => (await page.getByRole('alert').allInnerTexts()).join();

/** Waits for a proved answer whose headline has `words`, and gives its VaR as shown. */
export async function proved(page: Page, words = '') {
  await expect
    .poll(() => page.locator('.workbench-lead').textContent())
    .toMatch(new RegExp(`${words}.*proved optimal.*Proved`));
  return textOf(page, 'var');
}

export async function upload(page: Page, files: Record<string, string>) {
  const chosen = Object.entries(files).map(([name, text]) => ({
    name,
    mimeType: 'text/csv',
    buffer: Buffer.from(text),
  }));
  await page.getByLabel('Open files').setInputFiles(chosen);
}

export async function type(page: Page, label: string, value: string | number) {
  const field = page.getByLabel(label, { exact: true });
  await field.fill(String(value));
  await field.blur();
}

export async function downloaded(page: Page, name: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFile(await file.path());
}

export async function resultRecord(page: Page) {
  return JSON.parse(String(await downloaded(page, 'Result (JSON)')));
}

export const asShown = (fraction: number) => `${(100 * fraction).toPrecision(3)}%`;
