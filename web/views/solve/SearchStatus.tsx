import { isRestored } from '../../state/found';
import { answer, failure, history, searchAgain, searching, stop } from '../../state/live';
import { abandonAttempt, attempt, problem } from '../../state/store';
import { describeEnding, describeProgress, StatusLine } from './StatusLine';
import { objectiveOf } from './wording';

function describeSearch(): { status: string; name: string } {
  const shown = answer.value;
  if (attempt.value?.error === null) return { status: 'reading', name: 'Reading' };
  if (searching.value) return { status: 'searching', name: 'Searching' };
  if (!shown) return { status: 'waiting', name: 'No answer yet' };
  if (failure.value || shown.problem !== problem.value) {
    return { status: 'earlier', name: 'Earlier answer' };
  }
  return describeEnding(shown.result, shown);
}

function Figures() {
  const [shown, last] = [answer.value, history.value.at(-1)];
  if (!shown || !last || shown.method === 'equal-weight' || isRestored(shown.result)) return null;
  return <>{describeProgress(last, objectiveOf(shown).unit)}</>;
}

export function SearchStatus() {
  const described = describeSearch();
  const canAbandon = described.status === 'reading' && answer.value !== null;
  return (
    <StatusLine
      {...described}
      isPosed={problem.value !== null}
      onStop={canAbandon ? abandonAttempt : searching.value ? stop : undefined}
      onResume={searchAgain}
    >
      <Figures />
    </StatusLine>
  );
}
