import { formatCount } from '../../ui/charts/format';
import type { Answer } from '../../state/answer';
import { isGlobal } from '../../problem/problem';

/** From each of these sizes on, a proof takes about a minute or more; see docs/performance.md. */
const LARGE = [
  { assets: 6, tail: 2500 },
  { assets: 8, tail: 400 },
  { assets: 12, tail: 100 },
  { assets: 15, tail: 40 },
  { assets: 40, tail: 20 },
];

/** Warns of a problem that is too large for both of the search's trees. */
export function SizeNotice({ answer }: { answer: Answer }) {
  const assets = answer.problem.scenarios.names.length;
  const { varRank, violations } = answer.best.evaluation;
  const tail = answer.problem.goal.kind === 'least-probability' ? violations : varRank - 1;
  const isLarge = LARGE.some((size) => assets >= size.assets && tail >= size.tail);
  if (!isLarge || !isGlobal(answer) || answer.result?.status === 'optimal') return null;
  return (
    <p class="notice">
      <strong>A proof is unlikely at this size:</strong> {formatCount(assets, 'asset')}, with{' '}
      {formatCount(tail, 'scenario')} in the tail. Expect a good portfolio and a valid bound. For a
      proof, choose fewer assets or dates, or a higher β.
    </p>
  );
}
