// Files in stored states, as the first release read them, rightly or not. Mend the product, never
// the fixtures.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { prepare } from '../../../web/lessons/instance';
import { modelReply } from '../../../web/lessons/marking';
import { readLesson } from '../../../web/lessons/read-lesson';
import { loadDataset } from '../../../web/session/dataset';
import { readLink } from '../../../web/session/saved/link';
import { readSessionFile } from '../../../web/session/saved/session-file';
import { readers } from '../lesson-readers';

const fixture = (name: string) => readFileSync(`tests/fixtures/v1/${name}`, 'utf8');
const STORED = JSON.parse(fixture('misread-files.json')).map(({ link, session, ...rest }) => ({
  ...rest,
  ...(link ? readLink(link) : readSessionFile(JSON.stringify(session), 'a.json')),
}));

function load(source, files) {
  const readFile = async ({ name, id }) => ({ name, bytes: files.get(id) });
  return loadDataset(source, { ...readers, readFile });
}

function readingOf({ scenarios: { names, count, values }, labels }) {
  const numbers = JSON.stringify([[...values], labels]);
  return { names, count, digest: createHash('sha256').update(numbers).digest('hex').slice(0, 16) };
}

test.for(STORED)('version 1 keeps its reading of $name', async ({ state, files, reading }) => {
  expect(readingOf(await load(state.source, files))).toEqual(reading);
});

test('a version 1 lesson keeps the answer that its misread file gave', async () => {
  const lesson = readLesson(fixture('misread-file.lesson.json'), 'a.json');
  const { laboratory } = await prepare(lesson, '', readers);
  expect(await modelReply(laboratory)).toBeCloseTo(0.159504303, 6);
});
