import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';
import { useDraft } from './use-draft';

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
  const draft = useDraft(value, onChange);
  return (
    <div class="field">
      <label for={id}>{name}</label>
      <textarea
        {...attributes}
        id={id}
        {...draft}
        spellcheck={false}
        aria-invalid={Boolean(fault)}
        aria-describedby={`${id}-fault`}
      />
      <div id={`${id}-fault`} class="fault-text" aria-live="polite">
        {fault}
      </div>
    </div>
  );
}
