import { formatAmount, formatPercent } from '../../charts/format';
import { methodColour } from '../../charts/methods';
import type { Answer } from '../../session/answer';
import { searching } from '../../session/live';
import { isGlobal, objectiveOf, varName } from './wording';

/** A proof to a wider gap than this, which the user may ask for, is not called a proof of optimality. */
const NEGLIGIBLE_GAP = 1e-4;

function proofOf({ result }: Answer): 'exact' | 'within' | 'none' {
  if (result?.status !== 'optimal') return 'none';
  return (result.gap ?? 0) > NEGLIGIBLE_GAP ? 'within' : 'exact';
}

function verdict(answer: Answer): string {
  const proof = proofOf(answer);
  if (proof === 'exact') return 'proved optimal';
  if (proof === 'within') return `proved to within ${formatPercent(answer.result?.gap)}`;
  return !answer.result && searching.value ? 'and the search goes on' : 'with no proof yet';
}

function Claim({ answer }: { answer: Answer }) {
  const { best, dataset, method, problem } = answer;
  const colour = { color: methodColour(method) };
  const figure = (
    <strong data-testid="var" style={colour}>
      {formatAmount(best.evaluation.var, dataset.unit)}
    </strong>
  );
  if (!isGlobal(answer)) {
    const subject =
      method === 'equal-weight'
        ? 'Equal weights give'
        : `${method === 'cvar' ? 'Optimising with CVaR' : 'The convex approximation'} gives`;
    return (
      <>
        {subject} a {varName(answer)} of {figure}.
      </>
    );
  }
  const { optimum, hedge, unit } = objectiveOf(answer);
  const opening = `${optimum} is ${proofOf(answer) === 'exact' ? '' : `${hedge} `}`;
  if (problem.goal.kind === 'least-var' && problem.alpha === 0) {
    return (
      <>
        {opening}
        {figure}, {verdict(answer)}.
      </>
    );
  }
  return (
    <>
      {opening}
      <strong style={colour}>{formatAmount(best.evaluation.objective, unit)}</strong>,{' '}
      {verdict(answer)}, with a {varName(answer)} of {figure}.
    </>
  );
}

function Rivals({ answer: { rivals, dataset, method } }: { answer: Answer }) {
  const figure = (maker: 'cvar' | 'equal-weight') => {
    const rival = rivals.find((it) => it.maker === maker);
    return (
      <strong style={{ color: methodColour(maker) }}>
        {rival ? formatAmount(rival.evaluation.var, dataset.unit) : '…'}
      </strong>
    );
  };
  const lacksCvar = !searching.value && !rivals.some(({ maker }) => maker === 'cvar');
  if (method === 'cvar' || lacksCvar) {
    return method === 'equal-weight' ? null : (
      <>Equal weights would have a VaR of {figure('equal-weight')}.</>
    );
  }
  return (
    <>
      The portfolio of least CVaR would have a VaR of {figure('cvar')}
      {method !== 'equal-weight' && <>, and equal weights {figure('equal-weight')}</>}.
    </>
  );
}

export function Headline({ answer }: { answer: Answer }) {
  return (
    <>
      <p class="claim">
        <Claim answer={answer} />
      </p>
      <p class="rivals">
        <Rivals answer={answer} />
      </p>
    </>
  );
}
