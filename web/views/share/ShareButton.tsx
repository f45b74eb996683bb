import { signal } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { arrival } from '../../state/current';
import { lazy } from '../../ui/controls/lazy';
import { FrameNotice } from './FrameNotice';

const ShareForm = lazy(async () => (await import('./ShareForm')).ShareForm);
const isOpen = signal(false);

function ShareDialog() {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} class="share" aria-label="Share" onClose={() => (isOpen.value = false)}>
      <div class="stack">
        <div class="row">
          <h2>Share</h2>
          <button onClick={() => dialog.current?.close()}>Close</button>
        </div>
        <ShareForm />
      </div>
      <FrameNotice />
    </dialog>
  );
}

export function ShareButton() {
  return (
    <>
      <button
        class="share-button"
        aria-haspopup="dialog"
        disabled={arrival.value !== null}
        onClick={() => (isOpen.value = true)}
      >
        Share
      </button>
      {/* A dialog covers all else, so it shows the notice itself. */}
      {isOpen.value ? <ShareDialog /> : <FrameNotice />}
    </>
  );
}
