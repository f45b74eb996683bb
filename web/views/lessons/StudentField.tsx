import { changeProgress } from '../../lessons/progress';
import { TextInput } from '../../ui/controls/TextInput';
import { goTo, place } from './place';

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
