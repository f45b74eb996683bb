import { batch } from '@preact/signals';
import type { Answer } from '../../state/answer';
import { explore } from '../../state/explore-state';
import { underToday } from '../../state/state';
import { dataset, hasNavigation, isFree, open, showView, source } from '../../state/store';
import { WarningList } from '../../ui/controls/WarningList';
import { thinTail } from './thin-tail';

function showUnseen(): void {
  batch(() => {
    explore.value = { ...explore.value, study: 'unseen' };
    showView('explore');
  });
}

/** Why the figures on screen may be wrong: what the data shows, and the tail of the answer. */
export function Warnings({ answer }: { answer?: Answer | null }) {
  const { warnings = [], reread } = dataset.value?.imported ?? {};
  const isFitted = answer?.method !== 'equal-weight';
  const tail = answer ? thinTail(answer.best.evaluation, isFitted) : [];
  const cures = {
    'old-reading': reread && isFree('data') && (
      <button class="quiet" onClick={() => open({ source: underToday(source.value, reread) })}>
        Read it again
      </button>
    ),
    'thin-tail': isFitted && hasNavigation.value && (
      <button class="quiet" onClick={showUnseen}>
        Test on unseen scenarios
      </button>
    ),
  };
  return <WarningList warnings={[...warnings, ...tail]} cures={cures} />;
}
