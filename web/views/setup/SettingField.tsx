// A setting's control, from its description in problem/settings.ts.
import type { ComponentChildren } from 'preact';
import * as v from 'valibot';
import type { Setting } from '../../problem/settings';
import { dataset, model } from '../../state/store';
import { Checkbox, optionsOf, Select } from '../../ui/controls/fields';
import { NumberField, type NumberInputProps } from '../../ui/controls/NumberInput';
import { Slider, type Range } from '../../ui/controls/Slider';

interface Props<Values> {
  /** A table of settings, their values, and the one to show. One without a `field` shows nothing. */
  of: { [Name in keyof Values]?: Setting };
  values: Values;
  name: NoInfer<keyof Values>;
  onChange: (part: NoInfer<Partial<Values>>) => void;
  /** A slider's reach, where the data decide it, and its line of explanation. */
  range?: Range;
  children?: ComponentChildren;
}

export function SettingField<Values>({
  of,
  values,
  name,
  onChange,
  range,
  children,
}: Props<Values>) {
  const { schema, field, usual, unit, check } = of[name]!;
  if (!field) return null;
  const value = values[name] ?? usual ?? null;
  const change = (next: unknown) => onChange({ [name]: next } as Partial<Values>);
  if (typeof value === 'boolean') {
    return (
      <Checkbox checked={value} onChange={change}>
        {field.name}
      </Checkbox>
    );
  }
  if (field.choices) {
    return (
      <Select<unknown>
        name={field.name}
        value={value}
        options={optionsOf(field.choices)}
        onChange={change}
      />
    );
  }
  const mayBeAbsent = schema.type === 'optional' && v.getDefault(schema) === undefined;
  const number: NumberInputProps = {
    ...(mayBeAbsent && { placeholder: 'none', onClear: () => change(undefined) }),
    ...field,
    value: value as number | null,
    unit: unit !== 'losses' ? unit : model.value ? 'plain' : dataset.value?.unit,
    check,
    onChange: change,
  };
  const reach = range ?? field.range;
  return reach ? (
    <Slider {...number} range={reach}>
      {children}
    </Slider>
  ) : (
    <NumberField {...number} />
  );
}
