import { useId, useState } from 'preact/hooks';
import type { Instance } from '../../lessons/instance';
import type { Steps } from '../../lessons/progress';
import { Prose } from './Prose';

export interface StageProps {
  instance: Instance;
  steps: Steps;
  record: (part: Steps) => void;
}

/** Once made, a prediction stands. It is judged only at the end. */
export function Prediction({ instance: { laboratory, texts }, steps, record }: StageProps) {
  const group = useId();
  const [draft, setDraft] = useState<number>();
  const isMade = steps.prediction !== undefined;
  const chosen = steps.prediction ?? draft;
  return (
    <section class="stack stage">
      <h3>1. Predict</h3>
      <fieldset class="options" disabled={isMade}>
        <legend class="prose">{texts['prediction.question']}</legend>
        {laboratory.lesson.prediction.options.map((option, i) => (
          <label key={i}>
            <input type="radio" name={group} checked={chosen === i} onChange={() => setDraft(i)} />
            {option}
          </label>
        ))}
      </fieldset>
      <div class="row">
        {/* Never `disabled`, so that the keyboard's focus stays on it. */}
        <button
          class="primary"
          aria-disabled={isMade || chosen === undefined}
          onClick={() => chosen !== undefined && record({ prediction: chosen })}
        >
          {isMade ? 'Prediction made' : 'Make my prediction'}
        </button>
        {!isMade && <span class="hint">It is not marked. The experiment opens next.</span>}
      </div>
    </section>
  );
}

export function Verdict({ instance: { laboratory, texts }, steps }: Omit<StageProps, 'record'>) {
  const { options, correct } = laboratory.lesson.prediction;
  const verdict =
    steps.prediction === correct
      ? `Your prediction, “${options[correct]}”, held.`
      : `You predicted “${options[steps.prediction!]}”; it turns out to be “${options[correct]}”.`;
  return <Prose text={`${verdict} ${texts['prediction.explanation']}`} />;
}
