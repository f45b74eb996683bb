import type { ComponentChildren } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';

/** Typing takes effect after this pause, so that half a line is not taken for a mistake. */
const PAUSE_MS = 600;

interface Props {
  name: ComponentChildren;
  value: string;
  onChange: (value: string) => void;
  rows: number;
  placeholder: string;
  /** What is wrong with `value`. */
  fault?: ComponentChildren;
}

export function TextArea({ name, value, onChange, fault, ...attributes }: Props) {
  const id = useId();
  const [draft, setDraft] = useState(value);
  const pause = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => setDraft(value), [value]);
  function commit(text: string): void {
    clearTimeout(pause.current);
    if (text !== value) onChange(text);
  }
  return (
    <div class="field">
      <label for={id}>{name}</label>
      <textarea
        {...attributes}
        id={id}
        value={draft}
        spellcheck={false}
        aria-invalid={Boolean(fault)}
        aria-describedby={`${id}-fault`}
        onInput={({ currentTarget: { value: text } }) => {
          setDraft(text);
          clearTimeout(pause.current);
          pause.current = setTimeout(commit, PAUSE_MS, text);
        }}
        onBlur={({ currentTarget }) => commit(currentTarget.value)}
      />
      <div id={`${id}-fault`} class="fault-text" aria-live="polite">
        {fault}
      </div>
    </div>
  );
}
