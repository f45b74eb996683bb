import { isGlobal } from '../../problem/problem';
import { isProvedExactly } from '../../problem/result';
import { modelCheck, modelChecks } from '../../state/subject';
import type { Course } from '../../studies/course';
import { formatNumber, formatPercent, methodColour } from '../../ui/charts/format';
import { AnswerLead, SearchError } from '../answer/AnswerLead';
import { inPageWords } from '../answer/core-words';
import { optimumIs, verdictOn } from '../answer/wording';
import { modelSearch, optima } from '../../state/model-answer';

const MOST_NAMED = 4;

function Claim({ shown }: { shown: Course }) {
  const { question, result, history } = shown;
  const objective = history.at(-1)?.objective ?? null;
  if (objective === null) {
    const isInfeasible = result?.status === 'infeasible';
    return <>{isInfeasible ? 'No point meets the constraints.' : 'No feasible point was found.'}</>;
  }
  const figure = (
    <strong data-testid="objective" style={{ color: methodColour(question.method) }}>
      {formatNumber(objective, 4)}
    </strong>
  );
  if (!isGlobal(question)) return <>The convex approximation’s objective is {figure}.</>;
  return (
    <>
      {optimumIs(question, result)}
      {figure}, {verdictOn(result, modelSearch.isRunning)}.
    </>
  );
}

/** Many variables are left to the table. */
function decision({ question: { variables }, point, result }: Course): string {
  if (!point || variables.length > MOST_NAMED) return '';
  const values = variables.map((name, j) => `${name}\u00a0=\u00a0${formatNumber(point[j], 4)}`);
  const opening = isProvedExactly(result) ? 'It is reached at' : 'The best point found is';
  return `${opening} ${new Intl.ListFormat('en-GB').format(values)}. `;
}

function context({ question, result }: Course): string {
  const { problem } = question;
  if (!result?.solution) return inPageWords(result?.notes.join(' ') ?? '');
  const risk =
    `The chance constraint fails with probability ${formatPercent(result.solution.violationProbability)}, ` +
    `where ${formatPercent(1 - problem.beta, 4)} is allowed.`;
  const compared = optima.shown.value;
  const isCompared = compared?.of.question.problem === problem && isGlobal(question);
  const convex = isCompared && compared.forms.at(-1)!.result;
  if (!convex) return risk;
  if (convex.status === 'infeasible') return `${risk} The convex approximation has no solution.`;
  const doubt = convex.status === 'optimal' ? '' : ' (not proved)';
  return `${risk} The convex approximation gives ${formatNumber(convex.objective, 4)}${doubt}.`;
}

export function ModelLead() {
  const [shown, error] = [modelSearch.shown.value, modelSearch.error.value];
  const isStuck = modelCheck.value?.errors.length || modelChecks.error.value || error;
  const waiting = isStuck ? 'There is no answer yet.' : 'Searching…';
  return (
    <>
      <AnswerLead
        course={shown}
        figures={shown?.result?.solution ?? undefined}
        isSearching={modelSearch.isRunning}
        hasFailed={error !== null}
        onStop={modelSearch.stop}
        onResume={modelSearch.again}
      >
        <p class="claim">{shown ? <Claim shown={shown} /> : waiting}</p>
        {shown && <p class="rivals">{decision(shown) + context(shown)}</p>}
      </AnswerLead>
      {error && <SearchError error={error} />}
    </>
  );
}
