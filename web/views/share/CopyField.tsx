import { useEffect, useId, useRef, useState } from 'preact/hooks';

interface Props {
  name: string;
  text: string;
  /** The button's words. */
  action: string;
  primary?: boolean;
}

export function CopyField({ name, text, action, primary }: Props) {
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState('');
  useEffect(() => setOutcome(''), [text]);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied.');
    } catch {
      field.current?.select();
      setOutcome('Selected: now copy it with the keyboard.');
    }
  }
  return (
    <div class="field">
      <div class="row">
        <label for={id}>{name}</label>
        <span class="hint" role="status">
          {outcome}
        </span>
      </div>
      <div class="row field-with-button">
        <input
          id={id}
          ref={field}
          type="text"
          readOnly
          value={text}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
        <button class={primary ? 'primary' : undefined} onClick={copy}>
          {action}
        </button>
      </div>
    </div>
  );
}
