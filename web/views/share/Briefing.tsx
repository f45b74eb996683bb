import { presentation } from '../../state/store';

/** The title and the task that came with a link. */
export function Briefing() {
  const { title, task } = presentation.value;
  if (!title && !task) return null;
  return (
    <section class="briefing" aria-label="Task">
      {title && <h2>{title}</h2>}
      {task && <p>{task}</p>}
    </section>
  );
}
