import { useEffect } from 'preact/hooks';
import { latest, type Opening } from '../../state/model';
import { attempt, isFree, open } from '../../state/store';
import { DataFault } from './DataFault';

interface Props {
  to: keyof typeof latest;
  /** The example to open where there is no latest. */
  first: Opening;
}

/** Stands in for a view of the other kind of problem, until the latest of that kind is back. */
export function ProblemSwitch({ to, first }: Props) {
  const isAllowed = isFree('data');
  useEffect(() => {
    if (isAllowed) void open(latest[to] ?? first);
  }, []);
  return (
    <div class="article stack">
      <p class="hint" role="status">
        {isAllowed ? 'Loading…' : `This view is for a ${to}, and this task has none.`}
      </p>
      <DataFault />
      {attempt.value?.error && (
        <div class="row">
          <button onClick={() => void open(first)}>Open an example</button>
        </div>
      )}
    </div>
  );
}
