import { isGlobal, type Method } from '../../problem/problem';
import { SEARCH, VARIANTS } from '../../problem/settings';
import { changeSearch, search } from '../../state/store';
import { SettingField } from '../setup/SettingField';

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
