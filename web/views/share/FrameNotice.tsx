import { frameDoubt } from '../../ui/sandbox';

const dismiss = (): null => (frameDoubt.value = null);

/** Says what a sandbox may have dropped, and gives a way round it. */
export function FrameNotice() {
  if (!frameDoubt.value) return null;
  const { message, top } = frameDoubt.value;
  const style = { top: `max(0.5rem, min(${top + 8}px, 100vh - 12rem))` };
  return (
    <div class="notice stack frame-notice" role="status" style={style}>
      <p>{message} Or copy this address into a new tab.</p>
      <div class="row">
        <input
          type="text"
          readOnly
          aria-label="Address of this page"
          value={location.href}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
        <button onClick={dismiss}>Dismiss</button>
      </div>
    </div>
  );
}
