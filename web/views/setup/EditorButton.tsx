import type { ComponentChildren } from 'preact';
import { editor, type EditorName } from './editors';

interface Props {
  opens: EditorName;
  children: ComponentChildren;
}

export function EditorButton({ opens, children }: Props) {
  const isOpen = editor.value === opens;
  return (
    <button aria-expanded={isOpen} onClick={() => (editor.value = isOpen ? null : opens)}>
      {children}
    </button>
  );
}
