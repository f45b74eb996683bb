import { batch } from '@preact/signals';
import type { Answer } from '../../session/answer';
import { explore } from '../../session/explore-state';
import { hasNavigation, showView } from '../../session/store';
import { thinTailWarning } from './thin-tail';

function showUnseen(): void {
  batch(() => {
    explore.value = { ...explore.value, study: 'unseen' };
    showView('explore');
  });
}

/** For the headline. Equal weights were fitted to nothing, so they get no warning. */
export function ThinTailNotice({ answer: { best, method } }: { answer: Answer }) {
  const warning = method === 'equal-weight' ? undefined : thinTailWarning(best.evaluation);
  if (warning === undefined) return null;
  return (
    <p class="notice" data-testid="thin-tail">
      {warning}{' '}
      {hasNavigation.value && (
        <button class="quiet" onClick={showUnseen}>
          Test on unseen scenarios
        </button>
      )}
    </p>
  );
}
