import { formatNumber, formatPercent, formatTick } from '../../ui/charts/format';
import { methodColour } from '../../ui/charts/methods';
import { isRestored } from '../../state/found';
import { checkFault, modelCheck } from '../../state/model';
import { isGlobal } from '../../problem/problem';
import { isProvedExactly } from '../../problem/result';
import { inPageWords } from '../solve/core-words';
import { BreakNotice, SearchError } from '../solve/Mishaps';
import { describeEnding, describeProgress, StatusLine } from '../solve/StatusLine';
import { verdictOn } from '../solve/wording';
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

const MOST_NAMED = 4;

function Claim({ shown }: { shown: ModelAnswer }) {
  const { outline, problem, method, result, history } = shown;
  const objective = history.at(-1)?.objective ?? null;
  if (objective === null) {
    const isInfeasible = result?.status === 'infeasible';
    return <>{isInfeasible ? 'No point meets the constraints.' : 'No feasible point was found.'}</>;
  }
  const figure = (
    <strong data-testid="objective" style={{ color: methodColour(method) }}>
      {formatNumber(objective, 4)}
    </strong>
  );
  if (!isGlobal(shown)) return <>The convex approximation’s objective is {figure}.</>;
  const [best, hedge] = outline.maximises ? ['greatest', 'at least'] : ['least', 'at most'];
  const smoothing = problem.alpha > 0 ? ` at α = ${formatTick(problem.alpha, 'plain')}` : '';
  return (
    <>
      The {best} objective{smoothing} is {!isProvedExactly(result) && `${hedge} `}
      {figure}, {verdictOn(result, searching.value)}.
    </>
  );
}

/** Many variables are left to the table. */
function decision({ outline: { variables }, point, result }: ModelAnswer): string {
  if (!point || variables.length > MOST_NAMED) return '';
  const values = variables.map((name, j) => `${name}\u00a0=\u00a0${formatNumber(point[j], 4)}`);
  const opening = isProvedExactly(result) ? 'It is reached at' : 'The best point found is';
  return `${opening} ${new Intl.ListFormat('en-GB').format(values)}. `;
}

function context(shown: ModelAnswer): string {
  const { result, problem } = shown;
  if (!result?.solution) return inPageWords(result?.notes.join(' ') ?? '');
  const risk =
    `The chance constraint fails with probability ${formatPercent(result.solution.violationProbability)}, ` +
    `where ${formatPercent(1 - problem.beta, 4)} is allowed.`;
  const compared = comparison.value;
  const convex = compared?.of.problem === problem && isGlobal(shown) && compared.optima.convex;
  if (!convex) return risk;
  if (convex.status === 'infeasible') return `${risk} The convex approximation has no solution.`;
  const doubt = convex.status === 'optimal' ? '' : ' (not proved)';
  return `${risk} The convex approximation gives ${formatNumber(convex.objective, 4)}${doubt}.`;
}

function describeSearch(shown: ModelAnswer | null): { status: string; name: string } {
  if (searching.value) return { status: 'searching', name: 'Searching' };
  if (!shown) return { status: 'waiting', name: 'No answer yet' };
  if (fault.value || shown.problem !== soundProblem.value) {
    return { status: 'earlier', name: 'Earlier answer' };
  }
  return describeEnding(shown.result, shown);
}

export function ModelLead() {
  const shown = answer.value;
  const last = shown?.history.at(-1);
  const isStuck = modelCheck.value?.errors.length || checkFault.value || fault.value;
  const waiting = isStuck ? 'There is no answer yet.' : 'Searching…';
  const isOutdated = shown?.problem !== soundProblem.value;
  return (
    <>
      <section class={isOutdated ? 'headline outdated' : 'headline'} aria-label="Answer">
        <p class="claim">{shown ? <Claim shown={shown} /> : waiting}</p>
        {shown && <p class="rivals">{decision(shown) + context(shown)}</p>}
      </section>
      <StatusLine
        {...describeSearch(shown)}
        isPosed={soundProblem.value !== null}
        onStop={searching.value ? stop : undefined}
        onResume={searchAgain}
      >
        {last && !isRestored(shown?.result) && describeProgress(last, 'plain', 4)}
      </StatusLine>
      {fault.value && <SearchError error={fault.value} />}
      {shown && <BreakNotice result={shown.result} />}
    </>
  );
}
