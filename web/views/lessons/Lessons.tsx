import { useEffect, useMemo, useState } from 'preact/hooks';
import { progress, recallProgress } from '../../lessons/progress';
import { readLesson } from '../../lessons/read-lesson';
import { asError } from '../../problem/input-error';
import { presentation } from '../../state/store';
import { Fault } from '../../ui/controls/notices';
import { LessonList } from './LessonList';
import { LessonPage } from './LessonPage';
import { goTo, LIBRARY, place, progressKey, type Place } from './place';
import './lessons.css';

function lessonAt({ id, file }: Place) {
  if (file === undefined) {
    const shipped = LIBRARY.find(({ lesson }) => lesson.id === id);
    return shipped ?? new Error(`There is no lesson “${id}”. A newer Tailbound may have it.`);
  }
  try {
    return { text: file, lesson: readLesson(file, 'the lesson') };
  } catch (error) {
    return asError(error);
  }
}

function OpenLesson() {
  const { id, file, student = '' } = place.value;
  const found = useMemo(() => lessonAt({ id, file }), [id, file]);
  const key = useMemo(() => progressKey({ id, file, student }), [id, file, student]);
  return (
    <>
      {!presentation.value.oneView && (
        <p>
          <button class="quiet back" onClick={() => goTo({})}>
            ← All lessons
          </button>
        </p>
      )}
      {found instanceof Error ? (
        <Fault title="This lesson cannot be opened." message={found.message} />
      ) : (
        <LessonPage key={found.text} {...found} student={student} progressKey={key} />
      )}
    </>
  );
}

export function Lessons() {
  const [isRecalled, setRecalled] = useState(false);
  useEffect(() => {
    void recallProgress().then(() => {
      const { student } = progress.peek();
      const { student: linked, positions, weights } = place.value;
      // A link to an experiment under way is about one instance, and keeps it.
      const isUntouched = !linked && !positions && !weights;
      if (student && isUntouched) place.value = { ...place.value, student };
      setRecalled(true);
    });
  }, []);
  if (!isRecalled) return null;
  const { id, file } = place.value;
  return (
    <div class="article stack lessons">
      {(id ?? file) === undefined ? <LessonList /> : <OpenLesson />}
    </div>
  );
}
