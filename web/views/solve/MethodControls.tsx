import { METHOD_NAMES } from '../../charts/methods';
import { changeSearch, dataset, search } from '../../session/store';
import { Checkbox } from '../controls/Checkbox';
import { NumberField } from '../controls/NumberInput';
import { optionsOf, Select } from '../controls/Select';

const BIG_M = optionsOf({ tightened: 'Tightened per scenario', single: 'One for all, as printed' });

const checkGap = (gap: number) => (gap >= 0 ? undefined : 'The gap is negative; use 0 or more.');

export function MethodControls() {
  const { method, timeLimit, gap, absGap, localSearch, lowerBeta, bigM } = search.value;
  return (
    <details>
      <summary>Method{method !== 'auto' && `: ${METHOD_NAMES[method]}`}</summary>
      <div class="stack">
        <Select
          name="Method"
          nameHidden
          value={method}
          options={optionsOf(METHOD_NAMES)}
          onChange={(chosen) => changeSearch({ method: chosen })}
        />
        {method === 'mip' && (
          <Select
            name="Big M"
            value={bigM ?? 'tightened'}
            options={BIG_M}
            onChange={(chosen) => changeSearch({ bigM: chosen })}
          />
        )}
        {method === 'convex' ? (
          <Checkbox checked={lowerBeta ?? false} onChange={(on) => changeSearch({ lowerBeta: on })}>
            Lower β until the violations reach 1 − β
          </Checkbox>
        ) : (
          <Checkbox
            checked={localSearch ?? true}
            onChange={(on) => changeSearch({ localSearch: on })}
          >
            Look for good portfolios beside the tree
          </Checkbox>
        )}
        <div class="fields">
          <NumberField
            name="Relative gap"
            value={gap ?? null}
            unit="fraction"
            placeholder="0.0001"
            check={checkGap}
            onChange={(value) => changeSearch({ gap: value })}
            onClear={() => changeSearch({ gap: undefined })}
          />
          <NumberField
            name="Absolute gap ε"
            value={absGap ?? null}
            unit={dataset.value?.unit}
            placeholder="none"
            check={checkGap}
            onChange={(value) => changeSearch({ absGap: value })}
            onClear={() => changeSearch({ absGap: undefined })}
          />
          <NumberField
            name="Time limit in s"
            value={timeLimit}
            check={(seconds) => (seconds > 0 ? undefined : 'The time limit must be above 0.')}
            onChange={(value) => changeSearch({ timeLimit: value })}
          />
        </div>
      </div>
    </details>
  );
}
