import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ImportChoices } from '../../import/choices';
import { prepare, type Instance } from '../../lessons/instance';
import type { Lesson } from '../../lessons/lesson';
import { isProgressKept, progress, recordSteps, type Steps } from '../../lessons/progress';
import type { Task } from '../../runtime/live';
import { underToday } from '../../state/state';
import { presentation } from '../../state/store';
import { useLive } from '../../state/use-live';
import { agreeTo, ConsentNeeded } from '../../storage/hosted';
import { browserReaders } from '../../storage/uploads';
import { Fault } from '../../ui/controls/notices';
import { download } from '../../ui/sandbox';
import { inPageWords } from '../answer/core-words';
import { WarningList } from '../answer/WarningNotices';
import { Experiment } from './Experiment';
import { StudentField } from './LessonList';
import { goTo, LIBRARY, place } from './place';
import { Prediction, Prose, Question, Verdict } from './stages';

interface Props {
  lesson: Lesson;
  /** The lesson's file. */
  text: string;
  student: string;
  progressKey: string;
}

function Stages({ instance, progressKey }: { instance: Instance; progressKey: string }) {
  const steps = progress.value.lessons[progressKey] ?? {};
  const record = (part: Steps): void => recordSteps(progressKey, { ...steps, ...part });
  const { texts, laboratory } = instance;
  const index = LIBRARY.findIndex(({ lesson }) => lesson === laboratory.lesson);
  const next = index >= 0 && !presentation.value.oneView && LIBRARY[index + 1]?.lesson;
  return (
    <>
      <Prose text={texts.introduction} />
      <Prediction instance={instance} steps={steps} record={record} />
      {steps.prediction !== undefined && (
        <>
          <section class="stack stage">
            <h3>2. Experiment</h3>
            <p class="lesson-claim">
              <strong>The claim.</strong> {texts.claim}
            </p>
            <Prose text={texts['experiment.instructions']} />
            <Experiment laboratory={laboratory} />
          </section>
          <Question instance={instance} steps={steps} record={record} />
        </>
      )}
      {steps.reply !== undefined && (
        <section class="stack stage">
          <h3>Why</h3>
          <Prose text={texts['question.explanation']} />
          <Verdict instance={instance} steps={steps} />
          {next && (
            <div class="row">
              <button class="primary" onClick={() => goTo({ id: next.id })}>
                Next: {next.title}
              </button>
            </div>
          )}
        </section>
      )}
    </>
  );
}

function DataWarnings({
  imported,
  onReread,
}: {
  imported: Instance['imported'];
  onReread: (choices: ImportChoices | null) => void;
}) {
  if (!imported) return null;
  const cure = (
    <button class="quiet" onClick={() => onReread(imported.reread)}>
      Read it again, though your lecturer’s answers may then differ
    </button>
  );
  return <WarningList warnings={imported.warnings} cures={{ 'old-reading': cure }} />;
}

export function LessonPage({ lesson: written, text, student, progressKey }: Props) {
  const [reread, setReread] = useState<ImportChoices | null>(null);
  const live = useLive({ student, reread }, async (asked, { signal, publish }: Task<Instance>) => {
    const { source: stored } = written.state;
    const source = asked.reread ? underToday(stored, asked.reread) : stored;
    const lesson = { ...written, state: { ...written.state, source } };
    publish(await prepare(lesson, asked.student, browserReaders(signal), signal));
  });
  const prepared = live.phase === 'running' ? null : (live.error ?? live.value);
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    // The button that led here is gone. A frame must not take the focus from the page around it.
    if (document.hasFocus() && document.activeElement === document.body) heading.current?.focus();
  }, []);

  function tryAgain(): void {
    if (prepared instanceof ConsentNeeded) agreeTo(prepared.address);
    // A lesson may not fit its data as that is read today.
    else setReread(null);
    live.again();
  }
  function startAgain(): void {
    recordSteps(progressKey, {});
    goTo({ id: place.value.id, file: place.value.file });
    heading.current?.focus();
  }
  function save(): void {
    const laidOut = text.includes('\n') ? text : JSON.stringify(JSON.parse(text), null, 2);
    download(`${written.id}.lesson.json`, laidOut);
  }

  return (
    <>
      <h2 class="claim" ref={heading} tabIndex={-1}>
        {written.title}
      </h2>
      <StudentField />
      {prepared === null ? (
        <p class="hint">Drawing the scenarios…</p>
      ) : prepared instanceof Error ? (
        <Fault title="The lesson cannot start." message={inPageWords(prepared.message)}>
          <button onClick={tryAgain}>
            {prepared instanceof ConsentNeeded
              ? `Fetch it from ${prepared.address.host}`
              : 'Try again'}
          </button>
        </Fault>
      ) : (
        <>
          {' '}
          <DataWarnings imported={prepared.imported} onReread={setReread} />
          <Stages instance={prepared} progressKey={progressKey} />
        </>
      )}
      {!isProgressKept.value && (
        <p class="notice" role="status">
          This browser’s storage is full or forbidden, so a reload will lose your progress.
        </p>
      )}
      <div class="row stage lesson-foot">
        <button class="quiet" onClick={startAgain}>
          Start again
        </button>
        <button class="quiet" onClick={save}>
          Save this lesson’s file
        </button>
      </div>
    </>
  );
}
