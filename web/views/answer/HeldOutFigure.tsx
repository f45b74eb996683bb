// The held-out breach rate against α, with its target and the α chosen.
import { areaY, dot, line, ruleX, ruleY } from '@observablehq/plot';
import { useMemo } from 'preact/hooks';
import type { Subject } from '../../problem/subject';
import { BLOCKS } from '../../studies/folds';
import type { HeldOutStudy } from '../../studies/held-out';
import {
  bottomAxis,
  CHART_HEIGHT,
  DASHES,
  HALO,
  leftAxis,
  MARGINS,
  type Chart,
} from '../../ui/charts/chart';
import { Figure } from '../../ui/charts/Figure';
import { formatCount, formatPercent, formatTick, methodColour } from '../../ui/charts/format';
import { CHOSEN_COLOUR, formatInterval } from './wording';

function heldOutChart({ curve, alpha, heldOut }: HeldOutStudy, { problem, unit }: Subject): Chart {
  const target = 1 - problem.beta;
  const colour = methodColour('auto');
  const tried = curve.flatMap(({ alpha, breachRate, interval }) =>
    interval ? { alpha, breachRate, low: interval[0], high: interval[1] } : [],
  );
  const chosen = heldOut ? [{ alpha, ...heldOut }] : [];
  const place = { x: 'alpha', y: 'breachRate' };
  const name = (value: number): string => formatTick(value, unit);
  const spoken = tried.map((it) => `${formatPercent(it.breachRate, 1)} at ${name(it.alpha)}`);
  return {
    height: CHART_HEIGHT,
    description: `Held-out breach rate against α: ${spoken.join(', ')}. The choice is ${name(alpha)}.`,
    legend: [
      { label: 'Held-out rate', colour, shape: 'line' },
      { label: `Target: ${formatPercent(target, 4)}`, colour: 'var(--ink)', shape: 'dashed' },
      { label: `Choice: α = ${name(alpha)}`, colour: CHOSEN_COLOUR, shape: 'dot' },
    ],
    plot: () => ({
      ...MARGINS,
      x: { inset: 8, domain: [0, tried.at(-1)?.alpha || 1] },
      y: { zero: true, nice: 4 },
      marks: [
        leftAxis({ label: 'Breach rate', format: (rate) => formatTick(rate, 'fraction') }),
        bottomAxis({ label: 'Conservativeness α', format: name }),
        areaY(tried, { x: 'alpha', y1: 'low', y2: 'high', fill: colour, fillOpacity: 0.1 }),
        ruleY([target], { stroke: 'var(--ink)', strokeDasharray: DASHES }),
        line(tried, { ...place, stroke: colour, strokeWidth: 1.75 }),
        dot(tried, { ...place, r: 3, fill: colour }),
        ruleX(chosen, { x: 'alpha', y1: 0, y2: 'breachRate', stroke: CHOSEN_COLOUR }),
        dot(chosen, { ...place, r: 5.5, fill: CHOSEN_COLOUR, ...HALO }),
      ],
    }),
    table: () => ({
      columns: ['α', 'Held-out rate', '95% interval'],
      rows: curve.map(({ alpha, breachRate, interval }) => [
        name(alpha),
        interval ? formatPercent(breachRate, 1) : 'No feasible fit',
        interval ? formatInterval(interval) : '–',
      ]),
    }),
  };
}

export function HeldOutFigure({ study, of }: { study: HeldOutStudy | null; of: Subject | null }) {
  const chart = useMemo(() => study && of && heldOutChart(study, of), [study, of?.problem]);
  const scenarios = of ? formatCount(of.problem.scenarios.count, 'scenario') : 'the scenarios';
  return (
    <Figure title="Choosing α" chart={chart}>
      Fitted on {scenarios} less one of {BLOCKS} blocks, and tested on that block, each in turn. The
      choice is where the rate first falls to the target. The band is a 95% interval, which is too
      narrow where bad days come in runs.
    </Figure>
  );
}
