import type { ComponentChildren } from 'preact';
import type { Warning } from '../../import/warning';
import { underToday } from '../../state/state';
import { dataset, isFree, open, source } from '../../state/store';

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

/** `own` are the answer's warnings, which follow those of the data. */
export function WarningNotices({ own }: { own: Warning[] }) {
  const { warnings = [], reread } = dataset.value?.imported ?? {};
  const cures = {
    'old-reading': reread && isFree('data') && (
      <button class="quiet" onClick={() => open({ source: underToday(source.value, reread) })}>
        Read it again
      </button>
    ),
  };
  return <WarningList warnings={[...warnings, ...own]} cures={cures} />;
}
