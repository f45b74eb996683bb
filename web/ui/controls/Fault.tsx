import type { ComponentChildren } from 'preact';

interface Props {
  /** What could not be done. */
  title: string;
  /** The cause and the cure. */
  message: string;
  /** Buttons that offer a way out. */
  children?: ComponentChildren;
}

export function Fault({ title, message, children }: Props) {
  return (
    <div class="notice fault stack" role="alert">
      <p>
        <strong>{title}</strong> {message}
      </p>
      {children && <div class="row">{children}</div>}
    </div>
  );
}
