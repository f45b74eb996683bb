import { RAINFALL } from '../../import/examples/catalogue';
import type { Answer } from '../../state/answer';
import { EXAMPLES } from '../../state/examples';
import { source } from '../../state/store';
import { inPageWords } from './core-words';

/** What was guessed or left out on the way to an answer, and whose data it is. */
export function Notes({
  answer: { dataset, result },
}: {
  answer: Pick<Answer, 'dataset' | 'result'>;
}) {
  const shown = source.value;
  const example = [...EXAMPLES, RAINFALL].find(
    ({ id }) => shown.kind === 'example' && id === shown.id,
  );
  const notes = [
    ...(example ? [`Data: ${example.credit}`] : []),
    ...(dataset.imported?.notes ?? []),
    ...(result?.notes ?? []).map((note) => inPageWords(note)),
  ];
  if (notes.length === 0) return null;
  return (
    <section class="stack">
      <h2>Notes</h2>
      <ul class="notes hint">
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    </section>
  );
}
