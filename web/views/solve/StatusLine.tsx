import type { ComponentChildren } from 'preact';
import {
  formatAmount,
  formatCount,
  formatPercent,
  formatSeconds,
  type Unit,
} from '../../ui/charts/format';
import type { Question } from '../../state/answer';
import { isRestored } from '../../state/found';
import type { History } from '../../state/run';
import type { Problem } from '../../problem/problem';
import type { SolveResult } from '../../problem/result';
import { statusName } from './wording';

const UNFINISHED = ['stopped', 'time-limit', 'memory-limit', 'restored', 'earlier', 'waiting'];

export function describeEnding(result: SolveResult | null, question: Question<Problem>) {
  if (!result) return { status: 'stopped', name: 'Stopped' };
  if (isRestored(result)) return { status: 'restored', name: 'Restored' };
  return { status: result.status, name: statusName(result, question) };
}

export function describeProgress(last: History[number], unit: Unit, digits?: number): string {
  return [
    formatSeconds(last.seconds),
    formatCount(last.nodes, 'node'),
    `bound ${formatAmount(last.bound, unit, digits)}`,
    `gap ${formatPercent(last.gap, (last.gap ?? 0) < 0.1 ? 2 : 0)}`,
  ].join(' · ');
}

interface Props {
  /** Also the line's class, which colours it. */
  status: string;
  name: string;
  /** Whether there is a problem to search. */
  isPosed: boolean;
  /** Absent while there is nothing to stop. */
  onStop: (() => void) | undefined;
  onResume: () => void;
  children: ComponentChildren;
}

export function StatusLine({ status, name, isPosed, onStop, onResume, children }: Props) {
  const canResume = UNFINISHED.includes(status) && isPosed;
  return (
    <div class={`search-status ${status}`}>
      <strong data-testid="status" role="status">
        {name}
      </strong>
      <span class="hint" data-testid="progress">
        {status === 'restored' ? 'Found earlier, and verified again.' : children}
      </span>
      {/* One button, never `disabled`, so that the keyboard's focus stays on it. */}
      <button aria-disabled={!onStop && !canResume} onClick={canResume ? onResume : onStop}>
        {!canResume ? 'Stop' : status === 'restored' ? 'Search on' : 'Search again'}
      </button>
    </div>
  );
}
