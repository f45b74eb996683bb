// The whole product in one HTML file, which opens on the session on screen.
import { download } from '../../ui/charts/download';
import { BUILT_IN_SESSION } from '../../state/address';
import { sharedSession } from '../../state/current';
import { writeSessionFile } from '../../storage/session-file';
import { fileStem } from './session-files';

async function blankPage(): Promise<string> {
  if (import.meta.env.MODE === 'single-file') {
    // A page on disk cannot read its own file, but its head holds all of it that matters.
    const body = `${document.querySelector('noscript')!.outerHTML}<div id="app"></div>`;
    return `<!doctype html>\n<html lang="en">${document.head.outerHTML}<body>${body}</body></html>`;
  }
  const response = await fetch('./tailbound.html').catch(() => null);
  if (!response?.ok) throw new Error('tailbound.html could not be fetched from this site.');
  return response.text();
}

export async function saveSinglePage(): Promise<string> {
  const page = await blankPage();
  // Without `<`, no text of the user's can end the element.
  const session = writeSessionFile(sharedSession()).replaceAll('<', '\\u003c');
  const element = `<script id="${BUILT_IN_SESSION}" type="application/json">${session}</script>`;
  const end = page.lastIndexOf('</body>');
  const name = `${fileStem()}.html`;
  download(name, new Blob([page.slice(0, end), element, page.slice(end)], { type: 'text/html' }));
  return `Saved as ${name}.`;
}
