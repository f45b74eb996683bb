import { useState } from 'preact/hooks';
import { changeProgress, progress } from '../../lessons/progress';
import { checkLessonSize, readLesson } from '../../lessons/read-lesson';
import { asError } from '../../problem/input-error';
import { FileButton, TextInput } from '../../ui/controls/fields';
import { Fault } from '../../ui/controls/notices';
import { goTo, LIBRARY, place, progressKey } from './place';

export function StudentField() {
  const { id, file, student = '' } = place.value;
  function change(typed: string): void {
    changeProgress((before) => ({ ...before, student: typed }));
    goTo({ id, file, student: typed || undefined });
  }
  return (
    <label class="row student">
      Student number
      <TextInput name="Student number" value={student} onChange={change} />
      <span class="hint">
        {student
          ? 'Your scenarios are your own. Links leave the number out.'
          : 'Optional. It gives you scenarios of your own.'}
      </span>
    </label>
  );
}

function standing(id: string): 'Done' | 'Begun' | '' {
  const steps = progress.value.lessons[progressKey({ id, student: place.value.student })];
  return steps?.reply !== undefined ? 'Done' : steps?.prediction !== undefined ? 'Begun' : '';
}

export function LessonList() {
  const [fault, setFault] = useState<string>();
  async function openFile([file]: File[]): Promise<void> {
    if (!file) return;
    try {
      checkLessonSize(file.size, file.name);
      const text = await file.text();
      readLesson(text, file.name);
      // Without its layout it makes a shorter link.
      goTo({ file: JSON.stringify(JSON.parse(text)) });
    } catch (error) {
      setFault(asError(error).message);
    }
  }
  return (
    <>
      <h2 class="claim">Lessons</h2>
      <p class="prose">
        Each takes about five minutes. You predict, try it on the live solver, and answer a question
        that the solver checks. Your progress stays in this browser.
      </p>
      <ol class="lesson-list">
        {LIBRARY.map(({ lesson: { id, title, prediction } }, i) => (
          <li key={id}>
            <button onClick={() => goTo({ id })}>
              <span class="hint">{i + 1}</span>
              <strong>{title}</strong>
              <span class={`standing ${standing(id).toLowerCase()}`}>{standing(id)}</span>
              <span class="hint">{prediction.question}</span>
            </button>
          </li>
        ))}
      </ol>
      <StudentField />
      <div class="row">
        <FileButton onFiles={openFile}>Open a lesson file</FileButton>
        <span class="hint">
          To write your own, save one from the foot of any lesson and edit it.
        </span>
      </div>
      {fault !== undefined && <Fault title="The lesson was not opened." message={fault} />}
    </>
  );
}
