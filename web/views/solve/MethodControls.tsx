import { METHOD_NAMES } from '../../ui/charts/methods';
import { changeSearch, search, suitsProblem } from '../../state/store';
import type { Method } from '../../problem/problem';
import { optionsOf, Select } from '../../ui/controls/Select';
import { MethodOptions } from './MethodOptions';

const METHOD_STORIES: Record<Method, string> = {
  auto: 'Local search, then branching on weights or on scenarios. It proves the optimum at any α.',
  'simplicial-linear':
    'Sections 4.1 and 4.2: bisects simplices, and bounds each with cuts at its vertices and centre. It needs α above 0, and is far quicker with an absolute gap ε.',
  'simplicial-kelley':
    'Sections 4.1 and 4.2: bisects simplices, and bounds each with Kelley’s cutting planes. It needs α above 0, and is far quicker with an absolute gap ε.',
  'outer-approximation':
    'Remark 1: cuts a polytope down, keeping all its vertices. It needs α above 0, and only a few assets.',
  convex: 'Problem (4), after Nemirovski and Shapiro: quick and safe, but cautious. It ignores α.',
  cvar: 'Problem (15): the least mean loss in the tail, as a stand-in for the VaR. It ignores α.',
  mip: 'Problem (8) by GLPK, with one binary for each scenario. Exact, and slow beyond a few hundred.',
  'equal-weight': 'The same share for every asset, whatever the limits.',
};

export function MethodControls() {
  const { method } = search.value;
  return (
    <details>
      <summary>Method{method !== 'auto' && `: ${METHOD_NAMES[method]}`}</summary>
      <div class="stack">
        <Select
          name="Method"
          nameHidden
          value={method}
          options={optionsOf(METHOD_NAMES).filter(({ value }) => suitsProblem(value))}
          onChange={(chosen) => changeSearch({ method: chosen })}
        />
        <p class="hint">{METHOD_STORIES[method]}</p>
        {method !== 'equal-weight' && <MethodOptions methods={[method]} />}
      </div>
    </details>
  );
}
