// Links and files as the first release made them. They must go on showing the same: mend the
// product, never the fixtures.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readLink } from '../../web/session/saved/link';
import { tailbound } from '../web/command';
import { useSite } from './browser';
import { alerts, proved } from './solve-page';

const site = useSite();
const FIXTURES = 'tests/fixtures/v1';
const fixture = (name) => JSON.parse(readFileSync(`${FIXTURES}/${name}`, 'utf8'));

/** The text of the view, with the descriptions of its charts and the values of its fields. */
const everythingOn = (page) =>
  page.locator('main').evaluate((main) => {
    const parts = [...main.querySelectorAll('svg[role=img], input')];
    return [main.textContent, ...parts.map((it) => it.value ?? it.ariaLabel)].join(' | ');
  });

test.for(fixture('links.json'))('a version-1 link: $name', async ({ link, state, shows }) => {
  expect(readLink(link).state).toMatchObject(state);
  const page = await site.open(link);
  for (const words of shows) await expect.poll(() => everythingOn(page)).toContain(words);
  expect(await alerts(page)).toBe('');
});

test('a version-1 session file', async () => {
  const page = await site.open();
  await page.getByLabel('Open files').setInputFiles(`${FIXTURES}/gzipped-table.session.json`);
  await page.getByRole('heading', { name: 'Week 3' }).waitFor();
  const { shows } = fixture('links.json').find(({ name }) => name.startsWith('own data'));
  await expect.poll(() => proved(page)).toBe(shows[0].match(/[\d.]+(?=,)/)[0]);
});

test("a student's number keeps its instance, in a version-1 lesson file too", async () => {
  for (const { lesson, student, answer } of fixture('answers.json')) {
    const { stdout } = await tailbound(
      ['lesson', lesson, '--student', student, '--json'],
      FIXTURES,
    );
    expect(JSON.parse(stdout).answers[0].answer).toEqual(
      Array.isArray(answer) ? answer.map((it) => expect.closeTo(it, 3)) : expect.closeTo(answer, 4),
    );
  }
});
