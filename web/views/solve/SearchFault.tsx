import { failure } from '../../session/live';
import { InputError } from '../../solver/input-error';
import { Fault } from '../controls/Fault';

/** Why the newest search gave no portfolio. */
export function SearchFault() {
  const failed = failure.value;
  if (!failed) return null;
  if (failed instanceof Error) {
    const title =
      failed instanceof InputError ? 'This cannot be solved as set.' : 'The search failed.';
    return <Fault title={title} message={failed.message} />;
  }
  const isInfeasible = failed.status === 'infeasible';
  const cure = isInfeasible ? 'Loosen a limit.' : 'Search again, with more time or looser limits.';
  return (
    <Fault
      title={isInfeasible ? 'No portfolio meets these limits.' : 'No portfolio was found.'}
      message={failed.notes.join(' ') || cure}
    />
  );
}
