import { arrival, openFirstExample } from '../../state/current';
import { attempt, dataset } from '../../state/store';
import { Fault } from '../../ui/controls/Fault';
import { DataFault } from '../setup/DataFault';

/** Stands in for the view while a link or a session file is opened, or cannot be. */
export function Arrival({ subject, fault }: { subject: string; fault: string | null }) {
  if (fault === null && !attempt.value?.error) {
    return (
      <p class="hint" role="status">
        Opening…
      </p>
    );
  }
  return (
    <div class="article stack">
      {fault === null ? (
        <DataFault />
      ) : (
        <Fault title={`${subject} cannot be opened.`} message={fault} />
      )}
      <div class="row">
        {!dataset.value && <button onClick={openFirstExample}>Open the example instead</button>}
        {dataset.value && fault !== null && (
          <button onClick={() => (arrival.value = null)}>Go back to what was open</button>
        )}
      </div>
    </div>
  );
}
