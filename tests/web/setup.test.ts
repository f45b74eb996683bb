import { expect, test } from 'vitest';
import { start } from './command';
import { useScratchFolder } from './scratch-folder';

const emptyFolder = useScratchFolder();

test('where it cannot install, the set-up says all that is missing, and fails', async () => {
  const env = { PATH: emptyFolder, CHROMIUM: 'elsewhere' };
  const { code, stderr } = await start(process.execPath, ['scripts/tasks.mjs', 'test'], { env })
    .ended;
  expect(code).toBe(1);
  expect(stderr).toMatch(/^Tailbound needs these, and could not install them:\n {2}- /);
  const asked = /apt-get install (.*)\n$/.exec(stderr)[1].split(' ');
  expect(asked).toEqual(expect.arrayContaining(['emscripten', 'cmake', 'g++', 'firefox-esr']));
  expect(asked).not.toContain('chromium');
});
