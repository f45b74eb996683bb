// What stands beside an answer: its warnings, and its notes.
import { RAINFALL } from '../../import/examples/catalogue';
import { EXAMPLES } from '../../state/examples';
import type { Answer } from '../../state/portfolio-answer';
import { dataset, source } from '../../state/store';
import { lazy, NoteList } from '../../ui/controls/notices';
import { inPageWords } from './core-words';

/**
 * An optimum of n weights rests on about n scenarios that tie with its VaR, beside the k above it.
 * New data exceed that VaR about (k + n) / k times as often as promised: a fifth more at k = 5n.
 */
const SCENARIOS_PER_ASSET = 5;

const WarningNotices = lazy(async () => (await import('./WarningNotices')).WarningNotices);

/** Equal weights were fitted to nothing, so they need only the tail that any VaR does. */
function hasThinTail({ best: { evaluation }, method }: Answer): boolean {
  const fitted = method === 'equal-weight' ? 1 : evaluation.point.length;
  return evaluation.varRank - 1 < SCENARIOS_PER_ASSET * fitted;
}

/** Why the figures on screen may be wrong: what the data shows, and the tail of the answer. */
export function Warnings({ answer }: { answer?: Answer | null }) {
  const thin = answer && hasThinTail(answer) ? answer : null;
  return thin || dataset.value?.imported?.warnings.length ? <WarningNotices thin={thin} /> : null;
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
