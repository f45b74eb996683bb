import * as v from 'valibot';
import { MANDATE, RISK, SEARCH, type SettingTable } from '../problem/settings';
import type { Dataset } from './dataset';
import type { Settings } from './state';

/** Amounts such as α mean something else in another unit. Limits on weights do not. */
function resetAmounts<Values extends object>(table: SettingTable, values: Values): Values {
  const amounts = Object.entries(table).filter(([, { unit }]) => unit === 'losses');
  const defaults = amounts.map(([name, { schema }]) => [name, v.getDefault(schema)]);
  return { ...values, ...Object.fromEntries(defaults) };
}

function withoutAmounts(settings: Settings): Settings {
  const { mandate, search } = settings;
  const assets = mandate.assets.map(({ expectedReturn, ...terms }) => terms);
  return {
    ...resetAmounts(RISK, settings),
    mandate: { ...resetAmounts(MANDATE, mandate), assets },
    search: resetAmounts(SEARCH, search),
  };
}

/** The settings that still make sense after the data was read or drawn in another way. */
export function refit(settings: Settings, before: Dataset | null, after: Dataset): Settings {
  const kept = before?.unit === after.unit ? settings : withoutAmounts(settings);
  const names = new Set(after.scenarios.names);
  const assets = kept.mandate.assets.filter(({ name }) => names.has(name));
  const groups = kept.mandate.groups.map((group) => ({
    ...group,
    assets: group.assets.filter((name) => names.has(name)),
  }));
  return { ...kept, mandate: { ...kept.mandate, assets, groups } };
}
