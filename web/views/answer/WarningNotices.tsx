import { batch } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { describeTail, tailWarnings, type Warning } from '../../import/warning';
import type { Answer } from '../../state/portfolio-answer';
import { explore } from '../explore/explore-state';
import { underToday } from '../../state/state';
import { dataset, hasNavigation, isFree, open, showView, source } from '../../state/store';
import { formatCount } from '../../ui/charts/format';

interface WarningListProps {
  warnings: Warning[];
  /** A button for each kind of warning that has a cure at hand. */
  cures: Partial<Record<Warning['kind'], ComponentChildren>>;
}

/** Of each kind. More would push the answer's charts off the screen. */
const MOST_SHOWN = 3;

export function WarningList({ warnings, cures }: WarningListProps) {
  const kinds = [...new Set(warnings.map(({ kind }) => kind))];
  return kinds.map((kind) => {
    const messages = warnings.filter((it) => it.kind === kind).map(({ message }) => message);
    const rest = messages.slice(MOST_SHOWN);
    return (
      <div key={kind} class="notice warning" data-testid={kind}>
        {messages.slice(0, MOST_SHOWN).map((message) => (
          <p key={message}>
            {message} {cures[kind]}
          </p>
        ))}
        {rest.length > 0 && (
          <details>
            <summary>{rest.length} more of this kind</summary>
            {rest.join('\n')}
          </details>
        )}
      </div>
    );
  });
}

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
