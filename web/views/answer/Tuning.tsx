// What a view shows of the choice of α: its progress, its failure and its chart.
import { useEffect } from 'preact/hooks';
import { changeSettings, choosesAlpha, isFree } from '../../state/store';
import { followTuning, subject } from '../../state/subject';
import { choice, hasMainSearch, isChoosing, tuning, tuningRefusal } from '../../state/tuning';
import { Fault, lazy, StatusLine } from '../../ui/controls/notices';
import { inPageWords } from './core-words';

const HeldOutFigure = lazy(async () => (await import('./HeldOutFigure')).HeldOutFigure);

export function TuningFigure() {
  return choosesAlpha.value ? <HeldOutFigure study={choice.value} of={subject.value} /> : null;
}

/** Has α chosen while it is on screen. A main search has a status line that follows the choice. */
export function Tuning() {
  useEffect(followTuning, []);
  if (!choosesAlpha.value || choice.value) return null;
  const fault = tuningRefusal.value ?? tuning.error.value?.message;
  if (fault && !isChoosing.value) {
    return (
      <Fault title="α cannot be chosen." message={inPageWords(fault)}>
        {isFree('alpha') && (
          <button onClick={() => changeSettings({ alpha: 0 })}>Set α to 0</button>
        )}
      </Fault>
    );
  }
  const isBusy = isChoosing.value;
  if (hasMainSearch.value || !(isBusy || tuning.phase.value === 'stopped')) return null;
  return (
    <StatusLine
      tone={isBusy ? 'searching' : 'stopped'}
      name={isBusy ? 'Choosing α' : 'Stopped'}
      testId="tuning-status"
      action={isBusy ? 'Stop' : 'Choose again'}
      onAction={isBusy ? tuning.stop : tuning.again}
    >
      This view waits for the α that held-out scenarios give.
    </StatusLine>
  );
}
