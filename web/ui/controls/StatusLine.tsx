import type { ComponentChildren } from 'preact';

interface Props {
  /** The line's class, which colours it. */
  tone: string;
  name: string;
  action: string;
  /** Absent while the button has nothing to do. */
  onAction: (() => void) | undefined;
  testId?: string;
  /** How far the work has come. */
  children: ComponentChildren;
}

export function StatusLine({ tone, name, action, onAction, testId = 'status', children }: Props) {
  return (
    <div class={`search-status ${tone}`}>
      <strong data-testid={testId} role="status">
        {name}
      </strong>
      <span class="hint" data-testid="progress">
        {children}
      </span>
      {/* One button, never `disabled`, so that the keyboard's focus stays on it. */}
      <button aria-disabled={!onAction} onClick={onAction}>
        {action}
      </button>
    </div>
  );
}
