// The stages at which a student commits to something: the prediction and the answer.
import { useId, useState } from 'preact/hooks';
import { mark, type Instance, type Reply } from '../../lessons/instance';
import { weightsIn } from '../../lessons/moves';
import type { Steps } from '../../lessons/progress';
import { asError } from '../../problem/input-error';
import { parseAmount } from '../../problem/mandate/tokens';
import { formatPercent, formatTick } from '../../ui/charts/format';
import { brokenLimits, inPageWords } from '../answer/core-words';
import { place } from './place';

/** Plain text, with a blank line between paragraphs. Nothing in it is markup. */
export function Prose({ text }: { text: string }) {
  return (
    <>
      {text.split(/\n\s*\n/).map((paragraph, i) => (
        <p key={i} class="prose">
          {paragraph}
        </p>
      ))}
    </>
  );
}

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

/** A decimal comma and a typeset minus are taken as meant. */
function readNumber(typed: string, isPercent: boolean): number | undefined {
  const plain = typed.trim().replace('−', '-').replace(',', '.');
  return parseAmount(isPercent && !plain.endsWith('%') ? `${plain}%` : plain);
}

export function Question({ instance: { laboratory, texts }, steps, record }: StageProps) {
  const id = useId();
  const { question, experiment } = laboratory.lesson;
  const [typed, setTyped] = useState('');
  const [remark, setRemark] = useState('');
  const unit = 'percent' in question && question.percent ? 'fraction' : 'plain';

  async function check(): Promise<void> {
    const reply: Reply | undefined =
      'goal' in question ? weightsIn(laboratory, place.value) : readNumber(typed, question.percent);
    if (reply === undefined) return setRemark('Type a number, such as 4.25.');
    const { isRight, broken } = await mark(laboratory, reply);
    const tries = (steps.tries ?? 0) + 1;
    record({ tries, ...(isRight && { reply }) });
    const weighed = broken.length > 0 && (await laboratory.trial(experiment.weights!));
    const limits = weighed
      ? ` Outside the limits: ${brokenLimits({ broken }, weighed).join('; ')}.`
      : '';
    setRemark(isRight ? '' : `Not yet (try ${tries}).${limits} The hint may help.`);
  }

  const { reply } = steps;
  const right = Array.isArray(reply)
    ? reply.map((weight) => formatPercent(weight)).join(', ')
    : reply !== undefined && formatTick(reply, unit);
  function submit(): void {
    if (!right) check().catch((error: unknown) => setRemark(inPageWords(asError(error).message)));
  }
  return (
    <section class="stack stage">
      <h3>3. Answer</h3>
      <Prose text={texts['question.text']} />
      {/* No form, since a course site's sandboxed frame may forbid submitting one. */}
      <div class="row">
        {'tolerance' in question && (
          <>
            <label for={id}>Your answer{question.percent && ', in %'}</label>
            <input
              id={id}
              type="text"
              size={9}
              autocomplete="off"
              readOnly={right !== false}
              value={right || typed}
              onInput={({ currentTarget }) => setTyped(currentTarget.value)}
              onKeyDown={({ key, isComposing }) => key === 'Enter' && !isComposing && submit()}
            />
          </>
        )}
        <button class="primary" aria-disabled={right !== false} onClick={submit}>
          {'goal' in question ? 'Check my weights' : 'Check'}
        </button>
        {'tolerance' in question && (
          <span class="hint">to within {formatTick(question.tolerance, unit)}</span>
        )}
      </div>
      <p class={right ? 'mark right' : 'mark'} role="status" data-testid="mark">
        {right ? `Right: ${right}.` : remark}
      </p>
      <details class="lesson-hint">
        <summary>Hint</summary>
        <Prose text={texts['question.hint']} />
      </details>
    </section>
  );
}
