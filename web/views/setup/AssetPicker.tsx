import { useState } from 'preact/hooks';
import { Checkbox } from '../../ui/controls/fields';

interface AssetPickerProps {
  legend: string;
  names: string[];
  /** A few words beside each name. */
  details?: string[];
  chosen: string[];
  /** Never called with no asset: an empty choice is only a step towards another. */
  onChange: (chosen: string[]) => void;
}

export function AssetPicker({ legend, names, details, chosen, onChange }: AssetPickerProps) {
  const [isCleared, setCleared] = useState(false);
  const ticked = new Set(isCleared ? [] : chosen);
  function choose(next: string[]): void {
    setCleared(next.length === 0);
    if (next.length > 0) onChange(next);
  }
  return (
    <fieldset class="asset-picker">
      <legend>{legend}</legend>
      <button class="quiet" onClick={() => choose(names)}>
        All
      </button>
      <button class="quiet" onClick={() => choose([])}>
        None
      </button>
      {ticked.size === 0 && <span class="hint"> Tick at least one.</span>}
      <div class="scroll">
        {names.map((name, j) => (
          <Checkbox
            key={name}
            checked={ticked.has(name)}
            onChange={(checked) =>
              choose(names.filter((other) => (other === name ? checked : ticked.has(other))))
            }
          >
            {name} {details?.[j] && <span class="hint">{details[j]}</span>}
          </Checkbox>
        ))}
      </div>
    </fieldset>
  );
}

/** The stem and the least number, past those taken so far, that give a new name. */
export function unusedName(stem: string, named: { name: string }[]): string {
  let number = named.length + 1;
  while (named.some(({ name }) => name === stem + number)) number++;
  return stem + number;
}
