import { isRestored } from '../../state/found';
import { search } from '../../state/store';
import { InputError } from '../../problem/input-error';
import type { SolveResult, Status } from '../../problem/result';
import { Fault } from '../../ui/controls/Fault';
import { AlphaOffer, lacksAlpha } from './AlphaOffer';
import { inPageWords } from './core-words';

const BROKEN_OFF: Status[] = ['stopped', 'memory-limit', 'numerical-trouble'];

/** A search that gave no result. */
export function SearchError({ error }: { error: Error }) {
  if (lacksAlpha(search.value.method)) return <AlphaOffer />;
  const title =
    error instanceof InputError ? 'This cannot be solved as set.' : 'The search failed.';
  return <Fault title={title} message={inPageWords(error.message)} />;
}

/** Why a search broke off, as when its worker died. A plain Stop has no notes. */
export function BreakNotice({ result }: { result: SolveResult | null }) {
  if (!result?.solution || !BROKEN_OFF.includes(result.status) || result.notes.length === 0) {
    return null;
  }
  if (isRestored(result)) return null;
  return (
    <p class="notice" role="alert">
      <strong>The search broke off, and its best answer is kept.</strong>{' '}
      {inPageWords(result.notes.join(' '))}
    </p>
  );
}
