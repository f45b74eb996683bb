import { ChoiceError } from '../../import/choice-error';
import { agreeTo, ConsentNeeded } from '../../storage/hosted';
import { readAgain } from '../../state/state';
import { abandonAttempt, attempt, dataset } from '../../state/store';
import { FileChanged } from '../../storage/uploads';
import { InputError } from '../../problem/input-error';
import { Fault } from '../../ui/controls/Fault';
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
