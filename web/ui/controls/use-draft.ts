import type { TargetedEvent } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** Typing takes effect after this pause, so that half a line is not taken for a mistake. */
const PAUSE_MS = 500;

/** The attributes of a text area. Once typing has taken effect, it shows `value` again. */
export function useDraft(value: string, onChange: (text: string) => void) {
  const [draft, setDraft] = useState<string | null>(null);
  const pause = useRef<ReturnType<typeof setTimeout>>(undefined);
  useLayoutEffect(() => {
    setDraft(null);
    return () => clearTimeout(pause.current);
  }, [value]);
  function commit(text: string): void {
    clearTimeout(pause.current);
    if (text !== value) onChange(text);
    setDraft(null);
  }
  return {
    value: draft ?? value,
    onInput({ currentTarget }: TargetedEvent<HTMLTextAreaElement>): void {
      setDraft(currentTarget.value);
      clearTimeout(pause.current);
      pause.current = setTimeout(commit, PAUSE_MS, currentTarget.value);
    },
    onBlur: ({ currentTarget }: TargetedEvent<HTMLTextAreaElement>) => commit(currentTarget.value),
  };
}
