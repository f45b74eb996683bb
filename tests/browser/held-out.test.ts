// The held-out line, the choice of α and the printed report.
import { expect, test } from 'vitest';
import { readLink } from '../../web/storage/link';
import { tailbound } from '../web/command';
import { accessibilityFaults } from './accessibility';
import { useSite } from './browser';
import { figure, numberIn, press, rowsOf } from './figures';
import { FEW_DRAWS, fragmentOf, linkTo } from './share-page';
import { alerts, asShown, headline, proved, resultRecord, textOf, type } from './solve-page';

const site = useSite();
const PENSION = { kind: 'example', id: 'swiss-pension' };

async function commandLine(...flags: string[]) {
  const file = 'web/import/examples/swiss-pension.csv';
  const { stdout } = await tailbound(['solve', file, '--kind', 'returns', '--json', ...flags]);
  return JSON.parse(stdout);
}

test('the rate arrives without a jump, and the chosen α is the command line’s', async () => {
  const page = await site.open(linkTo({ source: PENSION, settings: { value: 1e6 } }));
  await proved(page);
  const top = async () => (await figure(page, 'Weights').boundingBox()).y;
  const before = await top();
  const plain = await commandLine('--held-out');
  const rate = numberIn(await textOf(page, 'held-out-rate'));
  expect(Math.abs(rate - 100 * plain.heldOut.breachRate)).toBeLessThanOrEqual(0.05);
  expect(await top()).toBe(before);

  await press(page, 'Choose α for me');
  const tuned = await commandLine('--alpha', 'auto', '--value', '1e6');
  await proved(page, 'least level m');
  const money = Math.round(tuned.money.level).toLocaleString('en-US');
  expect(await headline(page)).toContain(`${asShown(tuned.level)} (${money}) in one day`);
  expect(await textOf(page, 'held-out')).toContain('tuned, not tested');
  const { alpha, heldOut, period } = tuned;
  expect(await resultRecord(page)).toMatchObject({ alpha, heldOut, period });
  await expect.poll(() => readLink(fragmentOf(page.url())).state.settings.alpha).toBe('auto');

  await page.evaluate(() => (window.print = () => void (document.title = 'printed')));
  await press(page, 'Print the report');
  await expect.poll(() => page.title()).toBe('printed');
  const parts = await rowsOf(page, 'Contributions of each asset');
  expect(parts.Portfolio['Part of the level']).toBe(asShown(tuned.level));
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('main').innerText()).toMatch(
    /377 days.*chosen on held-out.*1,000,000.*Proved.*Worst days.*#v1\./s,
  );
  const pdf = (await page.pdf({ format: 'A4' })).toString('latin1');
  expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(2);
});

test('too few scenarios are said, and the choice can be taken back', async () => {
  const page = await site.open(linkTo({ source: FEW_DRAWS }));
  await page.getByTestId('held-out-rate').waitFor();
  await type(page, 'Value of β', 0.999);
  await expect.poll(() => textOf(page, 'held-out')).toMatch(/^Too few scenarios/);
  await page.getByTestId('thin-tail').waitFor();
  await press(page, 'Choose α for me');
  await expect.poll(() => alerts(page)).toMatch(/α cannot be chosen. Too few scenarios/);
  expect(await textOf(page, 'status')).toBe('Earlier answer');
  await press(page, 'Set α to 0');
  await proved(page, '99.9%');
});
