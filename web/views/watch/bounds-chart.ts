import { dot, line, ruleX, type Markish } from '@observablehq/plot';
import { extent } from 'd3-array';
import type { Subject } from '../../problem/subject';
import { bottomAxis, DASHES, leftAxis, MARGINS, type Chart } from '../../ui/charts/chart';
import { formatAmount, formatCount, formatTick } from '../../ui/charts/format';
import { objectiveNoun } from './narration';
import { lastStep, type Replay } from './replay';

const TABLE_ROWS = 50;

interface Standing {
  step: number;
  objective: number | null;
  bound: number | null;
}

/** The very first bounds can be so far off that they would flatten the rest; they are cut off. */
function rangeOf(standings: Standing[]): [number, number] {
  const bounds = standings.slice(Math.floor(standings.length / 50)).map(({ bound }) => bound);
  const [low = 0, high = 1] = extent(
    [...bounds, ...standings.map(({ objective }) => objective)],
    (value) => value,
  );
  return [low, high];
}

/** The best value found and the proved bound, node by node. What is still to come is faint. */
export function boundsChart(step: number, replay: Replay, subject: Subject, height: number): Chart {
  const standings: Standing[] = [...replay.nodes, { ...replay.result, step: lastStep(replay) }];
  const past = standings.slice(0, step);
  const now = past.slice(-1);
  const amount = (value?: number | null): string => formatAmount(value, subject.unit, 4);
  const changes = (list: Standing[]): Standing[] =>
    list.filter(
      ({ objective, bound }, i) =>
        i === list.length - 1 ||
        objective !== list[i - 1]?.objective ||
        bound !== list[i - 1]?.bound,
    );
  const courses = (list: Standing[], opacity: number): Markish => {
    const steps = { x: 'step', curve: 'step-after', clip: true, opacity } as const;
    return [
      line(list, { ...steps, y: 'bound', stroke: 'var(--ink)', strokeDasharray: DASHES }),
      line(list, { ...steps, y: 'objective', stroke: 'var(--incumbent)', strokeWidth: 2 }),
    ];
  };
  return {
    height,
    description: `The best found is ${amount(now[0]?.objective)}, and the bound ${amount(now[0]?.bound)}.`,
    legend: [
      {
        label: `Best found ${amount(now[0]?.objective)}`,
        colour: 'var(--incumbent)',
        shape: 'line',
      },
      { label: `Proved bound ${amount(now[0]?.bound)}`, colour: 'var(--ink)', shape: 'dashed' },
    ],
    plot: () => ({
      ...MARGINS,
      x: { domain: [0, lastStep(replay)], insetRight: 6 },
      y: { domain: rangeOf(standings), inset: 6, nice: 4 },
      marks: [
        leftAxis({
          label: objectiveNoun(subject).replace(/^./, (first) => first.toUpperCase()),
          format: (value) => formatTick(value, subject.unit),
        }),
        bottomAxis({
          label: 'Node',
          format: (at) => (Number.isInteger(at) ? formatCount(at) : ''),
        }),
        ruleX([step], { stroke: 'var(--edge)' }),
        courses(changes(standings), 0.2),
        courses(changes(past), 1),
        dot(now, { x: 'step', y: 'bound', r: 3, fill: 'var(--ink)', clip: true }),
        dot(now, { x: 'step', y: 'objective', r: 4, fill: 'var(--incumbent)', clip: true }),
      ],
    }),
    table: () => ({
      columns: ['Node', 'Best found', 'Proved bound'],
      rows: changes(past)
        .slice(-TABLE_ROWS)
        .map((it) => [formatCount(it.step), amount(it.objective), amount(it.bound)]),
    }),
  };
}
