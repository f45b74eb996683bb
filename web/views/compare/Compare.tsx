import { computed } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { Figure } from '../../ui/charts/Figure';
import { formatCount } from '../../ui/charts/format';
import { Swatch } from '../../ui/charts/Legend';
import { METHOD_NAMES, methodColour } from '../../ui/charts/methods';
import { violationChart } from '../../ui/charts/violation';
import { model, suitsProblem } from '../../state/store';
import type { Method } from '../../problem/problem';
import { METHODS } from '../../problem/settings';
import { Checkbox } from '../../ui/controls/Checkbox';
import { Governed } from '../../ui/controls/Governed';
import { Workbench } from '../setup/Workbench';
import { AlphaOffer, lacksAlpha } from '../solve/AlphaOffer';
import { MethodOptions } from '../solve/MethodOptions';
import { asSeries } from '../solve/wording';
import './compare.css';
import {
  choices,
  compareAgain,
  comparing,
  entries,
  followChoices,
  hasEnded,
  pictured,
  stop,
  type Solved,
} from '../../studies/comparison';
import { ResultTable } from './ResultTable';
import { VariableTable } from './VariableTable';
import { weightBars } from './weight-bars';

const charts = computed(() => {
  if (!pictured.value) return null;
  const { solved, losses } = pictured.value;
  const [first, ...rest] = solved;
  const seriesOf = ({ method, result: { solution } }: Solved, place: number) => ({
    ...asSeries({
      maker: method,
      evaluation: solution,
      distribution: losses.distributions[place]!,
    }),
    point: solution.point,
  });
  const main = seriesOf(first, 0);
  const others = rest.map((entry, i) => seriesOf(entry, i + 1));
  const exact = { ...first.problem, alpha: 0 };
  return {
    weights:
      first.problem.kind === 'portfolio'
        ? weightBars(first.problem.scenarios.names, [main, ...others])
        : null,
    violation: violationChart([main, ...others], losses.levels, exact, first.dataset.unit),
  };
});

function Methods() {
  const { methods, timeLimit } = choices.value;
  const choose = (method: Method, on: boolean): void => {
    const chosen = METHODS.filter((it) => (it === method ? on : methods.includes(it)));
    choices.value = { timeLimit, methods: chosen };
  };
  return (
    <fieldset class="method-choice">
      <legend class="visually-hidden">Methods to compare</legend>
      {METHODS.filter(suitsProblem).map((method) => (
        <Checkbox
          key={method}
          checked={methods.includes(method)}
          onChange={(on) => choose(method, on)}
        >
          <span>
            <Swatch colour={methodColour(method)} shape="dot" />
            {METHOD_NAMES[method]}
          </span>
        </Checkbox>
      ))}
    </fieldset>
  );
}

function Options() {
  const { methods, timeLimit } = choices.value;
  return (
    <details>
      <summary>Options of the methods</summary>
      <div class="stack">
        <MethodOptions
          methods={methods}
          time={{
            values: { timeLimit },
            onChange: (part) => (choices.value = { methods, timeLimit, ...part }),
          }}
        />
      </div>
    </details>
  );
}

function Status() {
  const all = entries.value;
  const busy = comparing.value;
  return (
    <div class={`search-status ${busy ? 'searching' : 'evaluated'}`}>
      <strong data-testid="status" role="status">
        {all.length === 0 ? 'Nothing to compare' : busy ? 'Comparing' : 'Compared'}
      </strong>
      <span class="hint">
        {all.filter(hasEnded).length} of {formatCount(all.length, 'method')} ended
      </span>
      <button onClick={busy ? stop : compareAgain}>{busy ? 'Stop' : 'Run again'}</button>
    </div>
  );
}

export function Compare() {
  useEffect(followChoices, []);
  const lead = (
    <>
      <h2 class="claim">The paper’s methods and ours, on one problem.</h2>
      <Governed control="view">
        <Methods />
      </Governed>
      <Status />
    </>
  );
  return (
    <Workbench lead={lead} controls={<Options />}>
      <div class="stack">
        {choices.value.methods.some(lacksAlpha) && <AlphaOffer />}
        <ResultTable />
      </div>
      <div class="figures">
        {model.value ? (
          <VariableTable />
        ) : (
          <Figure title="Weights" chart={charts.value?.weights ?? null}>
            Each asset has one bar for each method, in the order of the table.
          </Figure>
        )}
        <Figure title="Violation probability" chart={charts.value?.violation ?? null}>
          {model.value
            ? 'The shortfall is that of the worst line of the chance constraint. A feasible point’s curve is within 1 − β at 0.'
            : 'A portfolio’s VaR is the level at which its curve falls to 1 − β: the further left, the better.'}{' '}
          Methods that agree share one curve.
        </Figure>
      </div>
    </Workbench>
  );
}
