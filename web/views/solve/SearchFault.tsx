import { failure } from '../../state/live';
import { mandate } from '../../state/store';
import { Fault } from '../../ui/controls/Fault';
import { inPageWords } from './core-words';
import { SearchError } from './Mishaps';

/** Why the newest search gave no portfolio. */
export function SearchFault() {
  const failed = failure.value;
  if (!failed) return null;
  if (failed instanceof Error) return <SearchError error={failed} />;
  const isInfeasible = failed.status === 'infeasible';
  const loosen =
    mandate.value.goal.kind === 'best-return'
      ? 'None stays within the VaR limit. Raise it, or lower β or α.'
      : 'Loosen a limit.';
  const cure = isInfeasible ? loosen : 'Search again, with more time or looser limits.';
  return (
    <Fault
      title={isInfeasible ? 'No portfolio meets these limits.' : 'No portfolio was found.'}
      message={inPageWords(failed.notes.join(' ')) || cure}
    />
  );
}
