import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  /** For screen readers. */
  name: string;
  value: string;
  onChange: (value: string) => void;
}

/** A line of text that takes effect on Enter or on leaving the field. */
export function TextInput({ name, value, onChange }: Props) {
  const input = useRef<HTMLInputElement>(null);
  // Not bound to `value`: the page is drawn again while one types, and would undo the typing.
  useLayoutEffect(() => {
    if (input.current) input.current.value = value;
  }, [value]);
  return (
    <input
      ref={input}
      type="text"
      aria-label={name}
      spellcheck={false}
      onChange={({ currentTarget }) => onChange(currentTarget.value.trim())}
    />
  );
}
