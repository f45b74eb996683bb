import { useEffect } from 'preact/hooks';
import { ChoiceError } from '../../import/imported';
import { InputError } from '../../problem/input-error';
import { latest, type Opening } from '../../state/subject';
import { readAgain } from '../../state/state';
import { abandonAttempt, attempt, dataset, isFree, open } from '../../state/store';
import { agreeTo, ConsentNeeded } from '../../storage/hosted';
import { FileChanged } from '../../storage/uploads';
import { Fault } from '../../ui/controls/notices';
import { sourceTitle } from './DataControls';
import { unreadable } from './own-data';

/** Why new data is not on screen, with the possible answers where the reader has a question. */
export function DataFault() {
  if (unreadable.value !== null) {
    return (
      <Fault title="Nothing was read." message={unreadable.value}>
        <button onClick={() => (unreadable.value = null)}>Dismiss</button>
      </Fault>
    );
  }
  if (!attempt.value?.error) return null;
  const { source, error, retry } = attempt.value;
  const asks = error instanceof ChoiceError && source.kind !== 'generator';
  const outcome =
    asks || error instanceof ConsentNeeded ? 'needs your choice' : 'could not be loaded';
  return (
    <Fault title={`${sourceTitle(source)} ${outcome}.`} message={error.message}>
      {asks &&
        error.options.map(({ value, label }) => (
          <button key={label} onClick={() => retry(readAgain(source, { [error.choice]: value }))}>
            {label}
          </button>
        ))}
      {error instanceof ConsentNeeded && (
        <button
          onClick={() => {
            agreeTo(error.address);
            void retry(source);
          }}
        >
          Fetch it from {error.address.host}
        </button>
      )}
      {error instanceof FileChanged && source.kind === 'files' && (
        <button
          onClick={() => {
            const files = source.files.map((file) =>
              file === error.file ? { ...file, checksum: undefined } : file,
            );
            void retry(readAgain({ ...source, files }));
          }}
        >
          Use it as it is now
        </button>
      )}
      {!(error instanceof InputError) && <button onClick={() => retry(source)}>Try again</button>}
      {dataset.value && <button onClick={abandonAttempt}>Keep the previous data</button>}
    </Fault>
  );
}

interface ProblemSwitchProps {
  to: keyof typeof latest;
  /** The example to open where there is no latest. */
  first: Opening;
}

/** Stands in for a view of the other kind of problem, until the latest of that kind is back. */
export function ProblemSwitch({ to, first }: ProblemSwitchProps) {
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
