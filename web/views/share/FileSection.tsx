// Saving the session as a file, or as the whole product in one page, and hosting its data.
import { useState } from 'preact/hooks';
import { asError } from '../../problem/input-error';
import { BUILT_IN_SESSION } from '../../state/address';
import { sharedSession } from '../../state/current';
import { readAgain } from '../../state/state';
import { attempt, freshFiles, open, source } from '../../state/store';
import { forgetData } from '../../storage/database';
import { agreeTo, resolveAddress } from '../../storage/hosted';
import { writeSessionFile } from '../../storage/session';
import { hostedUpload } from '../../storage/uploads';
import { download } from '../../ui/sandbox';
import { fileStem, saveSessionFile } from './session-files';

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

async function saveSinglePage(): Promise<string> {
  const page = await blankPage();
  // Without `<`, no text of the user's can end the element.
  const session = writeSessionFile(sharedSession()).replaceAll('<', '\\u003c');
  const element = `<script id="${BUILT_IN_SESSION}" type="application/json">${session}</script>`;
  const end = page.lastIndexOf('</body>');
  const name = `${fileStem()}.html`;
  download(name, page.slice(0, end), element, page.slice(end));
  return `Saved as ${name}.`;
}

/** Runs `work`, and keeps the sentence that it gives or throws. */
function useOutcome() {
  const [outcome, setOutcome] = useState({ text: '', isFault: false });
  async function run(work: () => Promise<string>): Promise<void> {
    setOutcome({ text: 'Working…', isFault: false });
    try {
      setOutcome({ text: await work(), isFault: false });
    } catch (error) {
      setOutcome({ text: asError(error).message, isFault: true });
    }
  }
  const line = (
    <p class={outcome.isFault ? 'hint fault-text' : 'hint'} role="status">
      {outcome.text}
    </p>
  );
  return { run, line };
}

/** In place of one's own files, they keep their settings. In place of an example, they are new. */
async function linkToHosted(typed: string): Promise<string> {
  const urls = typed.trim().split(/\s+/);
  // Whoever types an address asks for it to be fetched.
  for (const url of urls) agreeTo(resolveAddress(url));
  const files = await Promise.all(urls.map(hostedUpload));
  const before = source.peek();
  const isShown = await open(
    before.kind === 'files' ? { source: readAgain({ ...before, files }) } : freshFiles(files),
  );
  if (isShown) return 'The link above now names the hosted data.';
  throw new Error(`${attempt.peek()?.error?.message ?? ''} Close this dialog to go on.`);
}

export function FileSection() {
  const [saving, hosting] = [useOutcome(), useOutcome()];
  const [typed, setTyped] = useState('');
  const forget = async (): Promise<string> =>
    (await forgetData())
      ? 'This browser does not let Tailbound reach its storage.'
      : 'Your files are gone from this browser’s storage. Links in its history may still hold data.';
  return (
    <section class="stack">
      <h3>As a file</h3>
      <p class="hint">
        Files hold data of any size. A session file opens with “Open files”. A single page is all of
        Tailbound, opening on this view: it works offline, and on course platforms.
      </p>
      <div>
        <div class="row">
          <button onClick={saveSessionFile}>Save a session file</button>
          <button onClick={() => saving.run(saveSinglePage)}>Save a single page</button>
          <button class="quiet" onClick={() => saving.run(forget)}>
            Forget stored data
          </button>
        </div>
        {saving.line}
      </div>
      <h3>With hosted data</h3>
      <div class="field">
        <label for="hosted-address">Address of a file beside this site, or on another</label>
        <div class="row field-with-button">
          <input
            id="hosted-address"
            type="text"
            spellcheck={false}
            placeholder="data/prices.csv"
            value={typed}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />
          <button disabled={!typed.trim()} onClick={() => hosting.run(() => linkToHosted(typed))}>
            Fetch and link
          </button>
        </div>
        {hosting.line}
      </div>
    </section>
  );
}
