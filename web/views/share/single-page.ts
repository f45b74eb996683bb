// The whole product in one HTML file, which opens on the session on screen.
import { download } from '../../charts/download';
import { BUILT_IN_SESSION } from '../../session/address';
import { currentSession } from '../../session/current';
import { writeSessionFile } from '../../session/saved/session-file';
import { fileStem } from './session-files';

async function blankPage(): Promise<Document> {
  if (import.meta.env.MODE === 'single-file') return document.cloneNode(true) as Document;
  const response = await fetch('./tailbound.html').catch(() => null);
  if (!response?.ok) throw new Error('tailbound.html could not be fetched from this site.');
  return new DOMParser().parseFromString(await response.text(), 'text/html');
}

export async function saveSinglePage(): Promise<string> {
  const page = await blankPage();
  page.getElementById('app')!.replaceChildren();
  // Without `<`, no text of the user's can end the element.
  const session = writeSessionFile(currentSession()).replaceAll('<', '\\u003c');
  page.getElementById(BUILT_IN_SESSION)!.textContent = session;
  const name = `${fileStem()}.html`;
  const html = `<!doctype html>\n${page.documentElement.outerHTML}`;
  download(name, new Blob([html], { type: 'text/html' }));
  return `Saved as ${name}.`;
}
