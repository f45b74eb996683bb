import { useEffect } from 'preact/hooks';
import * as v from 'valibot';
import { withBeta, type LineFailures } from '../../problem/model';
import type { ModelProblem } from '../../problem/problem';
import type { SolveResult } from '../../problem/result';
import { solver } from '../../runtime/browser';
import { Live } from '../../runtime/live';
import { heldOutOf } from '../../state/held-out';
import { viewState } from '../../state/store';
import { resultRecord } from '../../storage/export/record';
import type { Course } from '../../studies/course';
import type { Optima } from '../../studies/regions';
import type { Chart } from '../../ui/charts/chart';
import { DataTable } from '../../ui/charts/DataTable';
import { Figure } from '../../ui/charts/Figure';
import { formatNumber, formatPercent } from '../../ui/charts/format';
import { Slider } from '../../ui/controls/Slider';
import { download } from '../../ui/sandbox';
import { ProofFigure } from '../answer/AnswerLead';
import { Notes } from '../answer/remarks';
import { TuningFigure } from '../answer/Tuning';
import { statusName } from '../answer/wording';
import { failureChart } from './failure-chart';
import { modelSearch, optima } from '../../state/model-answer';
import { FORMS, regionChart } from './region-chart';

type ModelCourse = Course<ModelProblem>;

/** The margin around the optima, in their own spread. */
const reach = viewState('model-reach', v.pipe(v.number(), v.minValue(0.1), v.maxValue(20)), 2);

const regions = new Live<{ shown: Optima; margin: number }, Chart | null>(
  async ({ shown: { of, forms }, margin }, { publish }) => {
    const points = forms.flatMap(({ result }) => (result.solution ? [result.solution.point] : []));
    const { problem, variables } = of.question;
    const map = await solver.call('regionMap', problem, points, margin).catch(() => null);
    publish(map && regionChart(map, variables, forms));
  },
);

const failures = new Live<ModelCourse, Chart | null>(
  async (course, { publish }) =>
    publish(course.point && failureChart(await failuresOf(course), course.question.dataset)),
  ({ question, point }) => [question, point],
);

async function failuresOf({ question, point }: ModelCourse): Promise<LineFailures[]> {
  return point ? solver.call('modelFailures', question.problem, point).catch(() => []) : [];
}

function Regions() {
  const shown = optima.shown.value;
  const isFlat = shown?.of.question.variables.length === 2;
  useEffect(
    () => regions.ask(isFlat ? { shown, margin: reach.value } : null),
    [shown, reach.value],
  );
  if (modelSearch.shown.value?.question.variables.length !== 2) return null;
  return (
    <div class="stack regions">
      <Figure title="Feasible regions" chart={isFlat ? regions.shown.value : null}>
        The true region need not be convex, so it can hold several local optima. The convex
        approximation is easy to solve, but gives up the edge. The α-conservative region grows to
        the true one as α falls to 0. Each marker is the best point found in a region; these are the
        regions of the paper’s problems (1), (6) and (4).
      </Figure>
      <Slider
        name="Field of view"
        value={reach.value}
        range={{ min: 0.25, max: 8, step: 0.25 }}
        check={(value) => (value >= 0.1 && value <= 20 ? undefined : 'Use 0.1 to 20.')}
        onChange={(value) => (reach.value = value)}
      />
    </div>
  );
}

/** The answer's own values, and then those of the forms that it is not the optimum of. */
function Values({ shown }: { shown: ModelCourse }) {
  const { question, point, result, history } = shown;
  const compared = optima.shown.value;
  const isCurrent = compared?.of.question.problem.source === question.problem.source;
  const others = isCurrent ? compared.forms.filter((it) => it.result !== compared.of.result) : [];
  const row = (label: string, own: string, of: (other: SolveResult) => string): string[] => [
    label,
    own,
    ...others.map((it) => of(it.result)),
  ];
  const risk = (of: SolveResult | null): string =>
    formatPercent(of?.solution?.violationProbability);
  const status = (of: SolveResult | null): string => {
    const isConvex = of === compared?.forms.at(-1)!.result;
    const method = isConvex ? 'convex' : of === result ? question.method : 'auto';
    return of ? statusName(of, { ...question, method }) : '–';
  };
  const labels = others.map(({ form }) => (form === 'exact' ? 'At α = 0' : FORMS[form].label));
  return (
    <DataTable
      label="Values of the variables"
      columns={['Variable', 'This answer', ...labels]}
      rows={[
        ...question.variables.map((name, j) =>
          row(name, formatNumber(point?.[j], 5), (other) =>
            formatNumber(other.solution?.point[j], 5),
          ),
        ),
        row('Objective', formatNumber(history.at(-1)?.objective, 5), (other) =>
          formatNumber(other.objective, 5),
        ),
        row('Violation probability', risk(result), risk),
        row('Status', status(result), status),
      ]}
    />
  );
}

function Exports({ shown }: { shown: ModelCourse }) {
  const { question, result } = shown;
  const { problem, method, dataset } = question;
  const saveResult = async (ended: SolveResult): Promise<void> => {
    const solved = { problem, outline: question, method, result: ended, ...heldOutOf(problem) };
    const record = resultRecord({ ...solved, failures: await failuresOf(shown) }, dataset.imported);
    download('tailbound-result.json', JSON.stringify(record, null, 2));
  };
  const saveModel = (): void =>
    download('tailbound-model.txt', withBeta(problem.source, problem.beta));
  return (
    <div class="row">
      <button disabled={!result} onClick={() => result && saveResult(result)}>
        Download the result (JSON)
      </button>
      <button onClick={saveModel}>Download the model</button>
    </div>
  );
}

export function ModelResults() {
  const shown = modelSearch.shown.value;
  useEffect(() => failures.ask(shown), [shown]);
  return (
    <>
      <Regions />
      {shown && (
        <section class="stack">
          <h2>Solution</h2>
          <Values shown={shown} />
          <Exports shown={shown} />
        </section>
      )}
      <div class="figures">
        <Figure title="Where it fails" chart={failures.shown.value}>
          A row for each line of the chance constraint, as the editor numbers them. Lines that fail
          in the same scenario use up its probability only once.
        </Figure>
        <ProofFigure course={shown} thing="point" />
        <TuningFigure />
      </div>
      {shown && <Notes answer={{ ...shown.question, result: shown.result }} />}
    </>
  );
}
