import { useEffect } from 'preact/hooks';
import { example, PAPER_EXAMPLE } from '../../session/examples';
import { latest } from '../../session/model';
import { MODEL_EXAMPLES, openingOf } from '../../session/model-examples';
import { attempt, isFree, open } from '../../session/store';
import { DataFault } from './DataFault';

const FIRST = {
  model: () => openingOf(MODEL_EXAMPLES[0]),
  portfolio: () => example(PAPER_EXAMPLE.id),
};

/** Stands in for a view of the other kind of problem, until the latest of that kind is back. */
export function ProblemSwitch({ to }: { to: keyof typeof FIRST }) {
  const isAllowed = isFree('data');
  useEffect(() => {
    if (isAllowed) void open(latest[to] ?? FIRST[to]());
  }, []);
  return (
    <div class="article stack">
      <p class="hint" role="status">
        {isAllowed ? 'Loading…' : `This view is for a ${to}, and this task has none.`}
      </p>
      <DataFault />
      {attempt.value?.error && (
        <div class="row">
          <button onClick={() => void open(FIRST[to]())}>Open an example</button>
        </div>
      )}
    </div>
  );
}
