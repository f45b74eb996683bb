import { signal } from '@preact/signals';
import type { ComponentType } from 'preact';
import { useEffect } from 'preact/hooks';
import { Fault } from './Fault';

/** A component whose code is fetched when it is first shown. */
export function lazy(load: () => Promise<ComponentType>): ComponentType {
  const loaded = signal<ComponentType | 'failed' | null>(null);
  return function Lazy() {
    useEffect(() => {
      load().then(
        (component) => (loaded.value = component),
        () => (loaded.value = 'failed'),
      );
    }, []);
    const Loaded = loaded.value;
    if (Loaded === null) return <p class="hint">Loading…</p>;
    if (Loaded !== 'failed') return <Loaded />;
    return <Fault title="This part did not load." message="Check the connection and reload." />;
  };
}
