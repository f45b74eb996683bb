import { DEFAULT_MANDATE } from '../problem/mandate/mandate';
import type { Dataset } from './dataset';
import type { Settings } from './state';

/** Amounts such as α mean something else in another unit. Limits on weights do not. */
function withoutAmounts(settings: Settings): Settings {
  const { minReturn, assets, ...mandate } = settings.mandate;
  const { absGap, ...search } = settings.search;
  const limits = assets.map(({ expectedReturn, ...terms }) => terms);
  return {
    ...settings,
    alpha: 0,
    search,
    mandate: { ...mandate, assets: limits, goal: DEFAULT_MANDATE.goal },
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
