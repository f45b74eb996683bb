import { download } from '../../ui/sandbox';
import { openSession, sharedSession } from '../../state/current';
import { checkSessionSize, readSessionFile, writeSessionFile } from '../../storage/session';
import { presentation } from '../../state/store';

/** From the title, where there is one. */
export function fileStem(): string {
  const words = presentation.peek().title?.match(/[\p{L}\d]+/gu) ?? ['tailbound'];
  return words.slice(0, 8).join('-').toLowerCase();
}

export function saveSessionFile(): void {
  download(`${fileStem()}.session.json`, writeSessionFile(sharedSession()));
}

/** By its content, since mail and course platforms rename files. No table starts like this. */
export async function isSessionFile(file: File): Promise<boolean> {
  const start = await file
    .slice(0, 200)
    .text()
    .catch(() => '');
  return /^\s*\{\s*"(format|version|state)"/.test(start);
}

export async function openSessionFile(file: File): Promise<void> {
  await openSession('This file', async () => {
    checkSessionSize(file.size, file.name);
    return readSessionFile(await file.text().catch(() => ''), file.name);
  });
}
