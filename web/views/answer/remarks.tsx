// What stands beside an answer: its warnings, and its notes.
import { RAINFALL } from '../../import/examples/catalogue';
import { tailWarnings } from '../../import/warning';
import { EXAMPLES } from '../../state/examples';
import type { Answer } from '../../state/portfolio-answer';
import { dataset, source } from '../../state/store';
import { choice } from '../../state/tuning';
import { lazy, NoteList } from '../../ui/controls/notices';
import { inPageWords } from './core-words';

const WarningNotices = lazy(async () => (await import('./WarningNotices')).WarningNotices);

/** Why the figures on screen may be wrong: what the data, the tail and the choice of α show. */
export function Warnings({ answer }: { answer?: Answer | null }) {
  const own = [
    ...(answer ? tailWarnings(answer.best.evaluation.varRank) : []),
    ...(choice.value?.warnings ?? []).map((it) => ({ ...it, message: inPageWords(it.message) })),
  ];
  const isWarned = own.length > 0 || dataset.value?.imported?.warnings.length;
  return isWarned ? <WarningNotices own={own} /> : null;
}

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
      <NoteList notes={notes} />
    </section>
  );
}
