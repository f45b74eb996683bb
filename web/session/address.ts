// Keeps the address bar and the state in step.
import { effect } from '@preact/signals';
import { arrival, currentSession, openFirstExample, openSession } from './current';
import { readLink, writeLink } from './saved/link';
import type { Session } from './saved/session';
import { readSessionFile } from './saved/session-file';
import type { State } from './state';
import { completeState, dataset, isViewMisread } from './store';

/** Browsers list even a replaced address in their history, so a drag writes only its last. */
const PAUSE_MS = 200;

/** Without the files where they do not fit: this browser's storage then has them. */
function fragmentOf(session: Session): string {
  return writeLink(session) ?? writeLink({ ...session, files: new Map() }) ?? '#';
}

/** The id of the element in which a single page carries the session that it opens on. */
export const BUILT_IN_SESSION = 'session';

function openAddress(): Promise<unknown> {
  const { hash } = location;
  const text = document.getElementById(BUILT_IN_SESSION)?.textContent;
  const builtIn = (): Session => readSessionFile(text!, 'The page’s session');
  if (!hash) return text ? openSession('This page', builtIn) : openFirstExample();
  return openSession('This link', () => {
    const linked = readLink(hash);
    // A single page still has the files that were too large for its address.
    return text && linked.files.size === 0 ? { ...linked, files: builtIn().files } : linked;
  });
}

/** A view whose own state has an `id`, as that of the lessons does, has a page for each. */
function pageOf({ view, views }: State): string {
  return JSON.stringify([view, Object(views[view]).id]);
}

/** Opens what the address names. From then on, Back and Forward move between views and data. */
export function followAddress(): void {
  let written: State | null = null;
  let pause: ReturnType<typeof setTimeout> | undefined;
  const isNewPlace = (shown: State): boolean =>
    shown.source !== written?.source || pageOf(shown) !== pageOf(written);

  function write(shown: State): void {
    const method = written && isNewPlace(shown) ? 'pushState' : 'replaceState';
    written = shown;
    try {
      history[method](null, '', fragmentOf(currentSession()));
    } catch {
      // A sandboxed frame may refuse. The Share dialog still gives the link.
    }
  }

  function read(): void {
    clearTimeout(pause);
    written = null;
    void openAddress();
  }

  addEventListener('hashchange', read);
  read();
  effect(() => {
    const shown = completeState();
    clearTimeout(pause);
    if (arrival.value || isViewMisread.value || !dataset.value) return;
    pause = setTimeout(write, isNewPlace(shown) ? 0 : PAUSE_MS, shown);
  });
}
