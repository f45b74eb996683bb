// The site where it has fewer rights: in a course site's sandboxed frame, and opened from disk.
import { expect, onTestFinished, test } from 'vitest';
import { launchFirefox, SITE_FOLDER, useSite } from './browser';
import { linkTo } from './share-page';

const site = useSite();
const LESSON = linkTo({
  view: 'lessons',
  views: { lessons: { id: 'diversifying' } },
  presentation: { embedded: true },
});

const frameOf = (sandbox: string, link: string) =>
  `<iframe sandbox="${sandbox}" src="${site.url()}${link}" width="100%" height="800"></iframe>`;

async function framed(sandbox: string, link = '') {
  const course = await site.open('licences.txt');
  await course.setContent(frameOf(sandbox, link));
  return { course, frame: course.frameLocator('iframe') };
}

test.each(['allow-scripts', 'allow-scripts allow-same-origin'])(
  'with only %s, a lesson can be done, and says what else to allow',
  async (sandbox) => {
    const { frame } = await framed(sandbox, LESSON);
    const press = (name: string) => frame.getByRole('button', { name }).click();
    await frame.getByRole('radio').first().check();
    await press('Make my prediction');
    await frame.getByLabel('Your answer').fill('1');
    await frame.getByLabel('Your answer').press('Enter');
    await frame.getByText('Not yet (try 1)').waitFor();
    await frame.getByLabel('Your answer').fill('12.75');
    await press('Check');
    await frame.getByText('Right: 12.75').waitFor();

    await press('Save this lesson');
    await frame.getByText(/diversifying.lesson.json did not arrive.*allow-downloads/).waitFor();
    await press('Dismiss');
    await press('Open in Tailbound');
    await frame.getByText('allow-popups').waitFor();
    expect(await frame.getByLabel('Address of this page').inputValue()).toContain('#v1');
  },
);

test('a frame that may download is not warned, and one without scripts is', async () => {
  const { course, frame } = await framed('allow-scripts allow-same-origin allow-downloads');
  const button = frame.getByRole('button', { name: 'Weights (CSV)' });
  await Promise.all([course.waitForEvent('download'), button.click()]);
  expect(await frame.getByText('did not arrive').count()).toBe(0);
  await course.setContent(frameOf('', ''));
  await expect.poll(() => frame.locator('body').innerText()).toContain('allow-scripts');
});

test('index.html opens a link from disk, and in Firefox from disk and in a bare frame', async () => {
  const link = linkTo({ settings: { beta: 0.99 } });
  const onDisk = new URL('index.html', SITE_FOLDER).href + link;
  const firefox = await launchFirefox();
  onTestFinished(() => firefox.close());
  const other = await firefox.newPage();
  const claim = () => document.querySelector('.claim')?.textContent;
  const isProved = (frame: () => { evaluate(read: typeof claim): Promise<unknown> }) =>
    expect.poll(() => frame().evaluate(claim)).toMatch(/99%.*proved optimal/);
  for (const page of [await site.newPage(), other]) {
    // The page leaves for the single file, which may cut this navigation short.
    await page.goto(onDisk).catch(() => null);
    await isProved(() => page);
  }
  await other.goto(`${site.url()}licences.txt`);
  await other.evaluate((html) => (document.body.innerHTML = html), frameOf('allow-scripts', link));
  await isProved(() => other.frames().at(-1));
});
