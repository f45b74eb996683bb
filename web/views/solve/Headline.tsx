import { isGlobal } from '../../problem/problem';
import { isProvedExactly } from '../../problem/result';
import { objectiveOf, varName } from '../../problem/subject';
import { searching, seeksRival, type Answer } from '../../state/portfolio-answer';
import { formatAmount, methodColour } from '../../ui/charts/format';
import { optimumIs, verdictOn } from '../answer/wording';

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
        {subject} a {varName(answer)} of {figure}
        {!best.evaluation.feasible && ', but the limits do not allow them'}.
      </>
    );
  }
  const { unit } = objectiveOf(answer);
  const verdict = verdictOn(answer.result, searching.value);
  const opening = optimumIs(answer, answer.result);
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

const RIVAL_NAMES = { cvar: 'the portfolio of least CVaR', 'equal-weight': 'equal weights' };

/** Only a portfolio within the limits gets a figure here, or the least could be the larger. */
function Rivals({ answer }: { answer: Answer }) {
  const { best, rivals, dataset, method, problem, result } = answer;
  const seeksVar = isGlobal(answer) && problem.goal.kind === 'least-var' && problem.alpha === 0;
  const isBehind =
    seeksVar &&
    result &&
    !isProvedExactly(result) &&
    rivals.some(
      ({ maker, evaluation }) =>
        maker !== 'typed' && evaluation.feasible && evaluation.var < best.evaluation.var,
    );
  const rival = (maker: keyof typeof RIVAL_NAMES) => {
    const evaluation = rivals.find((it) => it.maker === maker)?.evaluation;
    const isDue = maker === 'cvar' && method !== 'cvar' && seeksRival.value;
    const figure = (evaluation ? evaluation.feasible : isDue) && (
      <strong style={{ color: methodColour(maker) }}>
        {evaluation ? formatAmount(evaluation.var, dataset.unit) : '…'}
      </strong>
    );
    return { figure, outside: evaluation?.feasible === false ? [RIVAL_NAMES[maker]] : [] };
  };
  const [cvar, equal] = [rival('cvar'), rival('equal-weight')];
  const outside = [...cvar.outside, ...equal.outside].join(' and ');
  return (
    <>
      {cvar.figure ? (
        <>
          The portfolio of least CVaR would have a VaR of {cvar.figure}
          {equal.figure && <>, and equal weights {equal.figure}</>}.{' '}
        </>
      ) : (
        equal.figure && <>Equal weights would have a VaR of {equal.figure}. </>
      )}
      {isBehind && 'The search ended before it did as well. '}
      {outside && `The limits do not allow ${outside}.`}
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
