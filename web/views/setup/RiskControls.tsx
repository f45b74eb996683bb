import type { ComponentChildren } from 'preact';
import { formatPercent, type Unit } from '../../ui/charts/format';
import { changeSettings, settings } from '../../state/store';
import { tidy } from '../../ui/controls/NumberInput';
import { roundRange, Slider } from '../../ui/controls/Slider';

function checkBeta(beta: number): string | undefined {
  if (beta > 0 && beta < 1) return undefined;
  const meant = beta > 1 && beta < 100 ? ` Did you mean ${tidy(beta / 100)}?` : '';
  return `β is ${beta}; it must lie between 0 and 1.${meant}`;
}

export function BetaSlider({ children }: { children?: ComponentChildren }) {
  const { beta } = settings.value;
  return (
    <Slider
      name="Confidence level"
      symbol="β"
      value={beta}
      range={{ min: 0.5, max: 0.995, step: 0.005 }}
      check={checkBeta}
      onChange={(value) => changeSettings({ beta: value })}
    >
      {children ?? `${formatPercent(1 - beta, 4)} of losses may exceed the VaR.`}
    </Slider>
  );
}

export function AlphaSlider({ unit, scale }: { unit: Unit; scale: number }) {
  return (
    <Slider
      name="Conservativeness"
      symbol="α"
      value={settings.value.alpha}
      unit={unit}
      range={roundRange(0, scale)}
      check={(alpha) => (alpha >= 0 ? undefined : 'α is negative; it must be 0 or more.')}
      onChange={(alpha) => changeSettings({ alpha })}
    >
      Above 0, near misses count in part.
    </Slider>
  );
}
