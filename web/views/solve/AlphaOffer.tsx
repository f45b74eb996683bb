import { formatAmount } from '../../ui/charts/format';
import { modelOutline } from '../../state/model';
import { changeSettings, dataset, isFree, model, settings } from '../../state/store';
import { suggestedAlpha } from '../../state/suggested-alpha';
import type { Method } from '../../problem/problem';

const NEEDS_ALPHA: Record<Method, boolean> = {
  auto: false,
  'simplicial-linear': true,
  'simplicial-kelley': true,
  'outer-approximation': true,
  convex: false,
  cvar: false,
  mip: false,
  'equal-weight': false,
};

export function lacksAlpha(method: Method): boolean {
  return NEEDS_ALPHA[method] && settings.value.alpha === 0;
}

/** Stands in for the core's refusal, which is worded for the command line. */
export function AlphaOffer() {
  const data = dataset.value;
  if (!data) return null;
  const scale = model.value ? (modelOutline.value?.scale ?? 1) : data.summary.scale;
  const alpha = suggestedAlpha(scale);
  return (
    <div class="notice row" role="alert">
      The simplicial methods and outer approximation need α above 0.
      {isFree('alpha') && (
        <button onClick={() => changeSettings({ alpha })}>
          Set α to {formatAmount(alpha, model.value ? 'plain' : data.unit, 1)}
        </button>
      )}
    </div>
  );
}
