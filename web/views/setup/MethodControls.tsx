import { useState } from 'preact/hooks';
import { search } from '../../state/store';
import { METHOD_NAMES } from '../../ui/charts/format';
import { lazy } from '../../ui/controls/notices';

const MethodForm = lazy(async () => (await import('./MethodOptions')).MethodForm);

export function MethodControls() {
  const [wasOpened, setOpened] = useState(false);
  const { method } = search.value;
  return (
    <details onToggle={() => setOpened(true)}>
      <summary>Method{method !== 'auto' && `: ${METHOD_NAMES[method]}`}</summary>
      {wasOpened && <MethodForm />}
    </details>
  );
}
