import { computed } from '@preact/signals';
import { convergenceChart } from '../../ui/charts/convergence';
import { DataTable } from '../../ui/charts/DataTable';
import { download } from '../../ui/charts/download';
import { Figure } from '../../ui/charts/Figure';
import { formatNumber, formatPercent } from '../../ui/charts/format';
import { methodColour } from '../../ui/charts/methods';
import { resultRecord } from '../../storage/export/record';
import { withBeta } from '../../problem/model-text';
import type { SolveResult } from '../../problem/result';
import { Slider } from '../../ui/controls/Slider';
import { Notes } from '../solve/Notes';
import { objectiveOf, statusName } from '../solve/wording';
import { comparison, FORMS, formsOf, picture, reach } from './comparisons';
import { failureChart } from './failure-chart';
import { answer, type ModelAnswer } from './model-live';
import { regionChart } from './region-chart';

const regions = computed(() => picture.value && regionChart(picture.value));
const failures = computed(() => (answer.value?.point ? failureChart(answer.value) : null));
const convergence = computed(() => {
  const shown = answer.value;
  return shown?.point
    ? convergenceChart(shown.history, objectiveOf(shown), methodColour(shown.method))
    : null;
});

function Regions() {
  if (answer.value?.outline.variables.length !== 2) return null;
  return (
    <div class="stack regions">
      <Figure title="Feasible regions" chart={regions.value}>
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
function Values({ shown }: { shown: ModelAnswer }) {
  const { problem, outline, point, result, history } = shown;
  const compared = comparison.value;
  const isCurrent = compared?.of.problem.source === problem.source;
  const others = (compared && isCurrent ? formsOf(compared) : []).flatMap((form) => {
    const other = compared?.optima[form];
    return other && other !== compared.of.result
      ? [{ label: form === 'exact' ? 'At α = 0' : FORMS[form].label, other }]
      : [];
  });
  const row = (label: string, own: string, of: (other: SolveResult) => string): string[] => [
    label,
    own,
    ...others.map(({ other }) => of(other)),
  ];
  const risk = (of: SolveResult | null): string =>
    formatPercent(of?.solution?.violationProbability);
  const status = (of: SolveResult | null): string => {
    const method =
      of === compared?.optima.convex ? 'convex' : of === result ? shown.method : 'auto';
    return of ? statusName(of, { ...shown, method }) : '–';
  };
  return (
    <DataTable
      label="Values of the variables"
      columns={['Variable', 'This answer', ...others.map(({ label }) => label)]}
      rows={[
        ...outline.variables.map((name, j) =>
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

function Exports({ shown }: { shown: ModelAnswer }) {
  const { result, problem, dataset } = shown;
  const saveResult = (ended: SolveResult): void => {
    const record = resultRecord({ ...shown, result: ended }, dataset.imported);
    download(
      'tailbound-result.json',
      new Blob([JSON.stringify(record, null, 2)], { type: 'application/json' }),
    );
  };
  const saveModel = (): void =>
    download(
      'tailbound-model.txt',
      new Blob([withBeta(problem.source, problem.beta)], { type: 'text/plain' }),
    );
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
  const shown = answer.value;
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
        <Figure title="Where it fails" chart={failures.value}>
          A row for each line of the chance constraint, as the editor numbers them. Lines that fail
          in the same scenario use up its probability only once.
        </Figure>
        <Figure title="Proof" chart={convergence.value}>
          No point can do better than the bound. When it meets the best value found, that point is
          optimal.
        </Figure>
      </div>
      {shown && <Notes answer={shown} />}
    </>
  );
}
