import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** A folder outside the checkout, removed after the tests of the calling file. */
export function useScratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tailbound-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
