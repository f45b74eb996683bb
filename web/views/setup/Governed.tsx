import type { ComponentChildren } from 'preact';
import type { Control } from '../../state/presentation';
import { presentation } from '../../state/store';

interface Props {
  control: Control;
  children: ComponentChildren;
}

/** Controls that the maker of a link may lock or hide. */
export function Governed({ control, children }: Props) {
  const rule = presentation.value.controls?.[control];
  if (rule === 'hidden' || !children) return null;
  if (rule === undefined) return <>{children}</>;
  return (
    <fieldset class="stack locked" disabled>
      {children}
      <p class="hint">Locked for this task.</p>
    </fieldset>
  );
}
