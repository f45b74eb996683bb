import { changeSearch, dataset, search } from '../../state/store';
import { isGlobal, type Method } from '../../problem/problem';
import { Checkbox } from '../../ui/controls/Checkbox';
import { NumberField } from '../../ui/controls/NumberInput';
import { optionsOf, Select } from '../../ui/controls/Select';

const BIG_M = optionsOf({ tightened: 'Tightened per scenario', single: 'One for all, as printed' });

const checkRelativeGap = (gap: number) => (gap < 1 ? checkGap(gap) : 'The gap must be below 100%.');
const checkGap = (gap: number) => (gap >= 0 ? undefined : 'The gap is negative; use 0 or more.');

interface Props {
  methods: readonly Method[];
  timeLimit: number;
  onTimeLimit: (seconds: number) => void;
}

export function checkTimeLimit(seconds: number): string | undefined {
  return seconds > 0 ? undefined : 'The time limit must be above 0.';
}

/** The options that matter to any of the methods. */
export function MethodOptions({ methods, timeLimit, onTimeLimit }: Props) {
  const { gap, absGap, localSearch, lowerBeta, bigM } = search.value;
  return (
    <>
      {methods.includes('mip') && (
        <Select
          name="Big M"
          value={bigM ?? 'tightened'}
          options={BIG_M}
          onChange={(chosen) => changeSearch({ bigM: chosen })}
        />
      )}
      {methods.includes('convex') && (
        <Checkbox checked={lowerBeta ?? false} onChange={(on) => changeSearch({ lowerBeta: on })}>
          Lower the convex approximation’s β until the violations reach their limit
        </Checkbox>
      )}
      {methods.some((method) => isGlobal({ method })) && (
        <Checkbox
          checked={localSearch ?? true}
          onChange={(on) => changeSearch({ localSearch: on })}
        >
          Find feasible points by Tailbound’s local search (the paper omits its own)
        </Checkbox>
      )}
      <div class="fields">
        <NumberField
          name="Relative gap"
          value={gap ?? null}
          unit="fraction"
          placeholder="0.0001"
          check={checkRelativeGap}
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
          check={checkTimeLimit}
          onChange={onTimeLimit}
        />
      </div>
    </>
  );
}
