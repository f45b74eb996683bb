import { formatAmount, formatCount, formatPercent, formatSeconds } from '../../charts/format';
import { answer, failure, history, searchAgain, searching, stop } from '../../session/live';
import { abandonAttempt, attempt, problem } from '../../session/store';
import { objectiveOf, statusName } from './wording';

/** `status` is also the line's class, which colours it. */
function describeSearch(): { status: string; name: string } {
  const shown = answer.value;
  if (attempt.value?.error === null) return { status: 'reading', name: 'Reading' };
  if (searching.value) return { status: 'searching', name: 'Searching' };
  if (!shown) return { status: 'waiting', name: 'No answer yet' };
  if (failure.value || shown.problem !== problem.value) {
    return { status: 'earlier', name: 'Earlier answer' };
  }
  const status = shown.result?.status ?? 'stopped';
  return { status, name: statusName(status, shown) };
}

function Figures() {
  const [shown, last] = [answer.value, history.value.at(-1)];
  if (!shown || !last || shown.method === 'equal-weight') return null;
  const figures = [
    formatSeconds(last.seconds),
    formatCount(last.nodes, 'node'),
    `bound ${formatAmount(last.bound, objectiveOf(shown).unit)}`,
    `gap ${formatPercent(last.gap)}`,
  ];
  return <>{figures.join(' · ')}</>;
}

const UNFINISHED = ['stopped', 'time-limit', 'memory-limit', 'earlier', 'waiting'];

export function SearchStatus() {
  const { status, name } = describeSearch();
  const canResume = UNFINISHED.includes(status) && problem.value !== null;
  const canAbandon = status === 'reading' && answer.value !== null;
  return (
    <div class={`search-status ${status}`}>
      <strong data-testid="status" role="status">
        {name}
      </strong>
      <span class="hint" data-testid="progress">
        <Figures />
      </span>
      {/* One button, never `disabled`, so that the keyboard's focus stays on it. */}
      <button
        aria-disabled={!searching.value && !canResume && !canAbandon}
        onClick={canAbandon ? abandonAttempt : canResume ? searchAgain : stop}
      >
        {canResume ? 'Search again' : 'Stop'}
      </button>
    </div>
  );
}
