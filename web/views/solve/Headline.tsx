import { formatAmount } from '../../charts/format';
import { methodColour } from '../../charts/methods';
import type { Answer } from '../../session/answer';
import { searching, seeksRival } from '../../session/live';
import { isGlobal, isProvedExactly, objectiveOf, varName, verdictOn } from './wording';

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
  const verdict = verdictOn(answer.result, searching.value);
  const opening = `${optimum} is ${isProvedExactly(answer.result) ? '' : `${hedge} `}`;
  if (problem.goal.kind === 'least-var' && problem.alpha === 0) {
    return (
      <>
        {opening}
        {figure}, {verdict}.
      </>
    );
  }
  return (
    <>
      {opening}
      <strong style={colour}>{formatAmount(best.evaluation.objective, unit)}</strong>, {verdict},
      with a {varName(answer)} of {figure}.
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
  const lacksCvar = !seeksRival.value && !rivals.some(({ maker }) => maker === 'cvar');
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
