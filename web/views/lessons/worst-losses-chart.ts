import { axisY, barX, ruleX, text } from '@observablehq/plot';
import { bottomAxis, CHART_HEIGHT, MARGINS } from '../../ui/charts/axes';
import type { Chart } from '../../ui/charts/chart';
import { formatAmount, formatRank, formatTick, type Unit } from '../../ui/charts/format';
import type { Evaluation } from '../../problem/result';

const BARS = 13;
const COLOURS = {
  'Beyond the VaR': 'var(--tail-of-losses)',
  'The VaR': 'var(--ink)',
  Within: 'var(--body-of-losses)',
};

/** A portfolio's worst losses by rank, as far as the VaR and a little past it. */
export function worstLossesChart({ varRank }: Evaluation, losses: Float64Array, unit: Unit): Chart {
  const first = Math.max(1, varRank - BARS + 3);
  const ranked = losses.toSorted().reverse();
  const bars = Array.from(ranked.subarray(first - 1, first - 1 + BARS), (loss, i) => {
    const rank = first + i;
    const part = rank < varRank ? 'Beyond the VaR' : rank === varRank ? 'The VaR' : 'Within';
    return { rank: formatRank(rank), loss, part, shown: formatAmount(loss, unit, 4) } as const;
  });
  type Bar = (typeof bars)[number];
  return {
    height: CHART_HEIGHT,
    description: `The worst losses in order. The VaR is the ${formatRank(varRank)} worst.`,
    legend: Object.entries(COLOURS).map(([label, colour]) => ({ label, colour, shape: 'area' })),
    plot: () => ({
      ...MARGINS,
      marginTop: 2,
      marginRight: 44,
      y: { domain: bars.map(({ rank }) => rank), padding: 0.25 },
      color: { type: 'identity' },
      marks: [
        axisY({ label: null, tickSize: 0 }),
        bottomAxis({ label: 'Loss', format: (loss) => formatTick(loss, unit) }),
        barX(bars, { x: 'loss', y: 'rank', fill: ({ part }: Bar) => COLOURS[part] }),
        ruleX([0], { stroke: 'var(--edge)' }),
        text(bars, {
          x: ({ loss }: Bar) => Math.max(0, loss),
          y: 'rank',
          text: 'shown',
          textAnchor: 'start',
          dx: 5,
          fill: 'var(--ink)',
        }),
      ],
    }),
    table: () => ({
      columns: ['Rank', 'Loss', 'Place'],
      rows: bars.map(({ rank, shown, part }) => [rank, shown, part]),
    }),
  };
}
