import { useEffect, useState } from 'preact/hooks';
import { asError } from '../../state/store';

interface Latest<Value> {
  /** The newest value, which stays while the next is worked out. */
  value: Value | null;
  error: Error | null;
  isWorking: boolean;
}

/**
 * Does `work` whenever `inputs` change, but one at a time: inputs that come and go meanwhile are
 * passed over. So a drag shows results as it goes, and ends on that of its last position.
 */
export function useLatest<Value>(work: () => Promise<Value>, inputs: string): Latest<Value> {
  const [done, setDone] = useState({
    inputs: '',
    value: null as Value | null,
    error: null as Error | null,
  });
  const [isBusy, setBusy] = useState(false);
  useEffect(() => {
    if (isBusy || done.inputs === inputs) return;
    setBusy(true);
    void work()
      .then(
        (value) => setDone({ inputs, value, error: null }),
        (error: unknown) => setDone({ inputs, value: null, error: asError(error) }),
      )
      .then(() => setBusy(false));
  }, [inputs, isBusy]);
  return { ...done, isWorking: done.inputs !== inputs };
}
