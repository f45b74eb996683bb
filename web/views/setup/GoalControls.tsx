import type { Dataset } from '../../state/dataset';
import { answer } from '../../state/live';
import { changeMandate, mandate } from '../../state/store';
import type { Goal } from '../../problem/problem';
import { tidy } from '../../ui/controls/NumberInput';
import { optionsOf, Select } from '../../ui/controls/Select';
import { roundRange, Slider } from '../../ui/controls/Slider';

const GOALS = optionsOf<Goal['kind']>({
  'least-var': 'Least Value-at-Risk',
  'best-return': 'Best return under a VaR limit',
  'least-probability': 'Least probability of a large loss',
});

function setGoal(kind: Goal['kind'], limit: number): void {
  if (kind === 'least-var') changeMandate({ goal: { kind } });
  else if (kind === 'best-return') changeMandate({ goal: { kind, varLimit: limit } });
  else changeMandate({ goal: { kind, lossLimit: limit } });
}

export function GoalControls({ data }: { data: Dataset }) {
  const { goal } = mandate.value;
  const range = roundRange(0, 3 * data.summary.scale);
  /** A little above the level on screen, so that the new goal can be met. */
  function firstLimit(): number {
    const shown = answer.peek();
    const level = shown?.dataset === data ? shown.best.evaluation.level : data.summary.scale;
    return tidy(range.step * (Math.ceil(level / range.step) + 1));
  }
  return (
    <>
      <Select
        name="Goal"
        nameHidden
        value={goal.kind}
        options={GOALS}
        onChange={(kind) => setGoal(kind, firstLimit())}
      />
      {goal.kind !== 'least-var' && (
        <Slider
          name={goal.kind === 'best-return' ? 'VaR limit' : 'Loss to stay within'}
          value={goal.kind === 'best-return' ? goal.varLimit : goal.lossLimit}
          unit={data.unit}
          range={range}
          onChange={(limit) => setGoal(goal.kind, limit)}
        />
      )}
    </>
  );
}
