import { signal } from '@preact/signals';
import type { ComponentType } from 'preact';
import { useEffect } from 'preact/hooks';
import { Fault } from './Fault';

/** A component whose code is fetched when it is first shown. */
export function lazy<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  const loaded = signal<ComponentType<Props> | 'failed' | null>(null);
  return function Lazy(props: Props) {
    useEffect(() => {
      load().then(
        (component) => (loaded.value = component),
        () => (loaded.value = 'failed'),
      );
    }, []);
    const Loaded = loaded.value;
    if (Loaded === null) return <p class="hint">Loading…</p>;
    if (Loaded !== 'failed') return <Loaded {...props} />;
    return <Fault title="This part did not load." message="Check the connection and reload." />;
  };
}
