import { batch } from '@preact/signals';
import { formatCount } from '../../ui/charts/format';
import { describeTail, tailWarnings, type Warning } from '../../import/warning';
import type { Answer } from '../../state/answer';
import { explore } from '../../state/explore-state';
import { underToday } from '../../state/state';
import { dataset, hasNavigation, isFree, open, showView, source } from '../../state/store';
import { WarningList } from '../../ui/controls/WarningList';

function showUnseen(): void {
  batch(() => {
    explore.value = { ...explore.value, study: 'unseen' };
    showView('explore');
  });
}

/** The page, which can test a fit, doubts fitted weights on a longer tail than the record does. */
function tailWarningsOf({ best, method }: Answer): Warning[] {
  const { point, varRank } = best.evaluation;
  if (method === 'equal-weight' || point.length < 2) return tailWarnings(varRank);
  const message =
    `${describeTail(varRank - 1)}, for ${formatCount(point.length, 'asset')}. So thin a tail is easy ` +
    'to fit by chance: expect larger losses on new data.';
  return [{ kind: 'thin-tail', message, asset: null, date: null }];
}

/** `thin` is the answer, if its tail is thin. */
export function WarningNotices({ thin }: { thin: Answer | null }) {
  const { warnings = [], reread } = dataset.value?.imported ?? {};
  const isFitted = thin?.method !== 'equal-weight';
  const tail = thin ? tailWarningsOf(thin) : [];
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
