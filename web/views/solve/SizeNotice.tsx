import { formatCount } from '../../charts/format';
import type { Answer } from '../../session/answer';
import { isGlobal } from './wording';

/** Branching on weights copes with so many assets, and branching on scenarios with such a tail. */
const MOST_ASSETS = 14;
const LONGEST_TAIL = 20;

/** Warns of a problem that is too large for both of the search's trees. */
export function SizeNotice({ answer }: { answer: Answer }) {
  const assets = answer.problem.scenarios.names.length;
  const { varRank, violations } = answer.best.evaluation;
  const tail = answer.problem.goal.kind === 'least-probability' ? violations : varRank - 1;
  const isLarge = assets > MOST_ASSETS && tail > LONGEST_TAIL;
  if (!isLarge || !isGlobal(answer) || answer.result?.status === 'optimal') return null;
  return (
    <p class="notice">
      <strong>A proof is unlikely at this size:</strong> {formatCount(assets, 'asset')}, with{' '}
      {formatCount(tail, 'scenario')} in the tail. Expect a good portfolio and a valid bound. For a
      proof, choose fewer assets or dates, or a higher β.
    </p>
  );
}
