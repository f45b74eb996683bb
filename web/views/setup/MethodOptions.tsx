import { isGlobal, type Method } from '../../problem/problem';
import { SEARCH, VARIANTS } from '../../problem/settings';
import { changeSearch, search, suitsProblem } from '../../state/store';
import { METHOD_NAMES } from '../../ui/charts/format';
import { optionsOf, Select } from '../../ui/controls/fields';
import { SettingField } from '../setup/SettingField';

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

interface Props {
  methods: readonly Method[];
  /** In place of the setting, for a view with a time limit of its own. */
  time?: { values: { timeLimit: number }; onChange: (part: { timeLimit?: number }) => void };
}

/** The options that matter to any of the methods. */
export function MethodOptions({ methods, time }: Props) {
  const all = { of: { ...SEARCH, ...VARIANTS }, values: search.value, onChange: changeSearch };
  return (
    <>
      {methods.includes('mip') && <SettingField {...all} name="bigM" />}
      {methods.includes('convex') && <SettingField {...all} name="lowerBeta" />}
      {methods.some((method) => isGlobal({ method })) && (
        <SettingField {...all} name="localSearch" />
      )}
      <div class="fields">
        <SettingField {...all} name="gap" />
        <SettingField {...all} name="absGap" />
        <SettingField<{ timeLimit: number }> {...all} {...time} name="timeLimit" />
      </div>
    </>
  );
}

export function MethodForm() {
  const { method } = search.value;
  return (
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
  );
}
