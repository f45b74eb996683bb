import { formatCount } from '../../ui/charts/format';
import type { Mandate } from '../../problem/mandate/mandate';
import type { Dataset } from '../../state/dataset';
import { changeMandate, mandate } from '../../state/store';
import { roundRange, Slider } from '../../ui/controls/Slider';
import { EditorButton } from './EditorButton';

function countRules({ assets, groups, constraints }: Mandate): number {
  const limited = assets.filter((own) => (own.minWeight ?? own.maxWeight) !== undefined);
  const lines = constraints.split('\n').filter((line) => line.trim() !== '');
  return limited.length + groups.length + lines.length;
}

export function LimitControls({ data }: { data: Dataset }) {
  const { minWeight, maxWeight, minReturn, assets } = mandate.value;
  const given = new Map(assets.map(({ name, expectedReturn }) => [name, expectedReturn]));
  const returns = data.scenarios.names.map(
    (name, j) => given.get(name) ?? data.summary.meanReturns[j]!,
  );
  const rules = countRules(mandate.value);
  return (
    <section class="stack">
      <h2>Limits</h2>
      <Slider
        name="Minimum weight"
        value={minWeight}
        unit="fraction"
        range={{ min: -0.5, max: 0.5, step: 0.01 }}
        onChange={(value) => changeMandate({ minWeight: value })}
      />
      <Slider
        name="Maximum weight"
        value={maxWeight}
        unit="fraction"
        range={{ min: 0, max: 1, step: 0.01 }}
        onChange={(value) => changeMandate({ maxWeight: value })}
      />
      <Slider
        name="Return floor"
        value={minReturn ?? null}
        unit={data.unit}
        placeholder="none"
        range={roundRange(Math.min(...returns), Math.max(...returns))}
        onChange={(value) => changeMandate({ minReturn: value })}
        onClear={() => changeMandate({ minReturn: undefined })}
      />
      <EditorButton opens="mandate">
        Assets, groups and rules{rules > 0 && ` (${formatCount(rules)})`}
      </EditorButton>
    </section>
  );
}
