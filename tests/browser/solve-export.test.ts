import { expect, test } from 'vitest';
import { makePrices, priceTable } from '../web/prices';
import { useSite } from './browser';
import { asShown, button, downloaded, proved, upload } from './solve-page';

const site = useSite();
const NAMES = ['=1+1', '<img src=x>', '</text>&é'];

async function openPrices(options = {}) {
  const page = await site.open('', options);
  await upload(page, { 'prices.csv': priceTable(makePrices(3, 101), NAMES) });
  return { page, shown: await proved(page, '95%') };
}

test('the downloaded losses give the VaR on screen, and names stay text', async () => {
  const { page, shown } = await openPrices();
  const rowsOf = async (name: string) =>
    String(await downloaded(page, name))
      .trim()
      .split('\r\n')
      .slice(1)
      .map((line) => line.split(','));
  const losses = (await rowsOf('Losses by scenario')).map(([, loss]) => Number(loss));
  expect(await page.locator('main').innerText()).toContain('=LARGE(B:B, 6)');
  expect(asShown(losses.sort((a, b) => b - a)[5])).toBe(shown);

  const weights = await rowsOf('Weights (CSV)');
  expect(weights.map(([name]) => name)).toEqual([`"'=1+1"`, ...NAMES.slice(1)]);
  expect(weights.reduce((sum, [, weight]) => sum + Number(weight), 0)).toBeCloseTo(1, 9);
  expect(String(await downloaded(page, '(LP)'))).toMatch(/^minimize.*^binar/ims);

  await button(page, 'Table: Weights').click();
  const table = page.getByRole('group', { name: 'Weights, as a table' });
  expect(await table.getByRole('rowheader').allInnerTexts()).toEqual(NAMES);
  expect(await page.locator('main img').count()).toBe(0);
});

test('a chart downloads as an SVG that stands alone, and as a PNG of it', async () => {
  const { page } = await openPrices({ colorScheme: 'dark' });
  const svg = String(await downloaded(page, 'Download SVG: Weights'));
  const texts = await page.evaluate((source) => {
    const parsed = new DOMParser().parseFromString(source, 'image/svg+xml');
    return [...parsed.querySelectorAll('text')].map((text) => text.textContent);
  }, svg);
  expect(texts).toEqual(expect.arrayContaining(['Weights', 'Least CVaR', ...NAMES]));
  expect(svg).not.toMatch(/var\(|currentColor/);

  const png = await downloaded(page, 'Download PNG: Weights');
  const bluePixels = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      canvas.drawImage(image, 0, 0);
      const pixels = canvas.getImageData(0, 0, image.width, image.height).data;
      // The light theme's colour for the default method, #0b62a4, as little-endian RGBA.
      return new Uint32Array(pixels.buffer).filter((pixel) => pixel === 0xffa4620b).length;
    },
    [...png],
  );
  expect(bluePixels).toBeGreaterThan(10_000);
});
