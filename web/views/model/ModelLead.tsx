import { formatNumber, formatPercent, formatTick } from '../../charts/format';
import { modelCheck } from '../../session/model';
import { Fault } from '../controls/Fault';
import { describeProgress, StatusLine } from '../solve/StatusLine';
import { isGlobal, statusName } from '../solve/wording';
import { comparison } from './comparisons';
import {
  answer,
  fault,
  searchAgain,
  searching,
  soundProblem,
  stop,
  type ModelAnswer,
} from './model-live';

function Claim({ shown }: { shown: ModelAnswer }) {
  const { outline, problem, result, history } = shown;
  const objective = history.at(-1)?.objective ?? null;
  if (objective === null) {
    return (
      <>
        {result?.status === 'infeasible'
          ? 'No point meets the constraints.'
          : 'No feasible point was found.'}
      </>
    );
  }
  const [best, hedge] = outline.maximises ? ['greatest', 'at least'] : ['least', 'at most'];
  const smoothing = problem.alpha > 0 ? ` at α = ${formatTick(problem.alpha, 'plain')}` : '';
  const subject = isGlobal(shown)
    ? `The ${best} objective${smoothing} is`
    : 'The convex approximation’s objective is';
  const isProved = result?.status === 'optimal';
  return (
    <>
      {subject} {isGlobal(shown) && !isProved && `${hedge} `}
      <strong data-testid="objective">{formatNumber(objective, 4)}</strong>
      {isGlobal(shown) && isProved ? ', proved.' : '.'}
    </>
  );
}

function context(shown: ModelAnswer): string {
  const { result, problem } = shown;
  if (!result?.solution) return result?.notes.join(' ') ?? '';
  const risk =
    `The chance constraint fails with probability ${formatPercent(result.solution.violationProbability)}, ` +
    `where ${formatPercent(1 - problem.beta, 4)} is allowed.`;
  const compared = comparison.value;
  const convex = compared?.of.problem === problem && isGlobal(shown) && compared.optima.convex;
  if (!convex) return risk;
  if (convex.status === 'infeasible') return `${risk} The convex approximation has no solution.`;
  return `${risk} The convex approximation gives ${formatNumber(convex.objective, 4)}.`;
}

function describeSearch(shown: ModelAnswer | null): { status: string; name: string } {
  if (searching.value) return { status: 'searching', name: 'Searching' };
  if (!shown) return { status: 'waiting', name: 'No answer yet' };
  if (fault.value || shown.problem !== soundProblem.value) {
    return { status: 'earlier', name: 'Earlier answer' };
  }
  const status = shown.result?.status ?? 'stopped';
  return { status, name: statusName(status, shown) };
}

export function ModelLead() {
  const shown = answer.value;
  const last = shown?.history.at(-1);
  const waiting = modelCheck.value?.errors.length ? 'The model has errors.' : 'Searching…';
  return (
    <>
      <section class="headline" aria-label="Answer">
        <p class="claim">{shown ? <Claim shown={shown} /> : waiting}</p>
        {shown && <p class="rivals">{context(shown)}</p>}
      </section>
      <StatusLine
        {...describeSearch(shown)}
        isPosed={soundProblem.value !== null}
        onStop={searching.value ? stop : undefined}
        onResume={searchAgain}
      >
        {last && describeProgress(last, 'plain')}
      </StatusLine>
      {fault.value && <Fault title="This cannot be solved as set." message={fault.value.message} />}
    </>
  );
}
