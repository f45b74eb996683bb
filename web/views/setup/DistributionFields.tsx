import { model } from '../../state/store';
import type { Distribution } from '../../problem/generator';
import { NumberField } from '../../ui/controls/NumberInput';
import { optionsOf, Select } from '../../ui/controls/Select';

type Kind = Distribution['kind'];
type Parameter = { [K in Kind]: Exclude<keyof Extract<Distribution, { kind: K }>, 'kind'> }[Kind];

const KINDS = optionsOf<Kind>({
  normal: 'Normal',
  'student-t': 'Student t',
  cauchy: 'Cauchy',
  uniform: 'Uniform',
  default: 'Default or not',
});

export const FIRST_GUESS: { [K in Kind]: Extract<Distribution, { kind: K }> } = {
  normal: { kind: 'normal', mean: 0, deviation: 5 },
  'student-t': { kind: 'student-t', location: 0, scale: 3, degrees: 4 },
  cauchy: { kind: 'cauchy', location: 0, scale: 2 },
  uniform: { kind: 'uniform', low: -10, high: 10 },
  default: { kind: 'default', probability: 0.04, loss: 60, otherwise: -3 },
};

const PARAMETER_NAMES: Record<Parameter, string> = {
  mean: 'Mean loss',
  deviation: 'Deviation',
  location: 'Central loss',
  scale: 'Scale',
  degrees: 'Degrees of freedom',
  low: 'Least loss',
  high: 'Largest loss',
  probability: 'Probability',
  loss: 'Loss on default',
  otherwise: 'Loss otherwise',
};

/** A model's columns need not be losses. */
const COLUMN_NAMES: Partial<Record<Parameter, string>> = {
  mean: 'Mean',
  location: 'Centre',
  low: 'Least',
  high: 'Largest',
  loss: 'Value on default',
  otherwise: 'Value otherwise',
};

interface Props {
  distribution: Distribution;
  onChange: (distribution: Distribution) => void;
}

export function DistributionFields({ distribution, onChange }: Props) {
  const { kind, ...parameters } = distribution;
  return (
    <>
      <Select
        name="Distribution"
        value={kind}
        options={KINDS}
        onChange={(chosen) => onChange(FIRST_GUESS[chosen])}
      />
      {(Object.entries(parameters) as [Parameter, number][]).map(([parameter, value]) => (
        <NumberField
          key={parameter}
          name={(model.value && COLUMN_NAMES[parameter]) ?? PARAMETER_NAMES[parameter]}
          value={value}
          unit={parameter === 'probability' ? 'fraction' : 'plain'}
          onChange={(typed) => onChange({ ...distribution, [parameter]: typed })}
        />
      ))}
    </>
  );
}
