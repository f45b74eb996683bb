// How large a table of scenarios may be, whether it is read, drawn or passed to the API.
import { InputError } from './input-error';

export const LARGEST_TABLE = { assets: 500, scenarios: 1_000_000, cells: 20_000_000 } as const;

/** `undefined` for a table within the limits. */
export function sizeFault(assets: number, scenarios: number): string | undefined {
  const size = { assets, scenarios, cells: assets * scenarios };
  const past = (['assets', 'scenarios', 'cells'] as const).find(
    (it) => size[it] > LARGEST_TABLE[it],
  );
  if (!past) return undefined;
  const [asked, most] = [size[past], LARGEST_TABLE[past]].map((it) => it.toLocaleString('en-US'));
  const cure = past === 'cells' ? 'scenarios or assets' : past;
  return `A table of ${asked} ${past} goes past the limit of ${most}. Use fewer ${cure}.`;
}

export function checkSize(assets: number, scenarios: number): void {
  const fault = sizeFault(assets, scenarios);
  if (fault) throw new InputError(fault);
}
