import type { ComponentChildren } from 'preact';
import type { Study } from '../../state/study';
import { Fault } from '../../ui/controls/Fault';
import { StatusLine } from '../../ui/controls/StatusLine';
import { inPageWords } from '../solve/core-words';

const PHASE_NAMES = { running: 'Solving', done: 'Done', stopped: 'Stopped', failed: 'Not solved' };

interface Props {
  study: Study<unknown, { proved: boolean }>;
  /** What was found, in one sentence, or nothing while that is unknown. */
  finding: ComponentChildren;
  /** The question that the study answers. It stands in for the finding. */
  question: string;
}

/** A study's finding, its progress and its Stop button. */
export function StudyLead({ study, finding, question }: Props) {
  const { phase, settled, planned, findings, error } = study;
  const isRunning = phase === 'running';
  const points = isRunning || error ? [] : (findings?.points ?? []);
  const unproved = points.filter(({ proved }) => !proved).length;
  const missing = phase === 'done' ? planned - points.length : 0;
  const counts = [
    planned > 0 && `${isRunning ? settled : points.length} of ${planned} points`,
    unproved > 0 && `${unproved} not proved in time`,
    missing > 0 && `${missing} with no feasible solution found`,
  ];
  const tone = isRunning ? 'searching' : phase === 'done' && unproved === 0 ? 'optimal' : '';
  return (
    <div class="stack">
      <p class="claim study-claim" data-testid="finding">
        {finding || question}
      </p>
      <StatusLine
        tone={tone}
        name={PHASE_NAMES[phase]}
        testId="study-status"
        action={isRunning ? 'Stop' : 'Solve again'}
        onAction={isRunning ? study.stop : study.again}
      >
        {counts.filter(Boolean).join(' · ')}
      </StatusLine>
      {error && <Fault title="This study cannot be run." message={inPageWords(error.message)} />}
    </div>
  );
}
