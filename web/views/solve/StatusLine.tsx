import type { ComponentChildren } from 'preact';
import {
  formatAmount,
  formatCount,
  formatPercent,
  formatSeconds,
  type Unit,
} from '../../charts/format';
import type { History } from '../../session/run';

const UNFINISHED = ['stopped', 'time-limit', 'memory-limit', 'earlier', 'waiting'];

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
        {children}
      </span>
      {/* One button, never `disabled`, so that the keyboard's focus stays on it. */}
      <button aria-disabled={!onStop && !canResume} onClick={canResume ? onResume : onStop}>
        {canResume ? 'Search again' : 'Stop'}
      </button>
    </div>
  );
}
