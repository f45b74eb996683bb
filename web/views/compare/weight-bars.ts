import { rect, ruleX } from '@observablehq/plot';
import { CHART_HEIGHT, MARGINS, type Chart } from '../../ui/charts/chart';
import { assetAxes, chooseBars, weightsChart, type Weights } from '../../ui/charts/weights';

const LEAST_BAR_PIXELS = 4;
/** Of an asset's row, the part that its bars fill. */
const FILL = 0.76;

/** For each asset, one bar per portfolio: dots would hide each other where methods agree. */
export function weightBars(names: string[], portfolios: [Weights, ...Weights[]]): Chart {
  const largest = names.map((_, j) => Math.max(...portfolios.map((it) => Math.abs(it.point[j]!))));
  const rows = chooseBars(names, largest);
  const axes = assetAxes(rows);
  const thickness = FILL / portfolios.length;
  const bars = portfolios.flatMap(({ colour, point }, place) =>
    rows.map(({ assets }, row) => ({
      colour,
      top: row - FILL / 2 + place * thickness,
      weight: assets.reduce((sum, j) => sum + point[j]!, 0),
    })),
  );
  const needed = MARGINS.marginBottom + (rows.length * LEAST_BAR_PIXELS) / thickness;
  return {
    height: Math.max(CHART_HEIGHT, Math.ceil(needed)),
    description: `The weights that ${portfolios.map(({ label }) => label).join('; ')} chose. Its table lists them.`,
    legend: portfolios.map((it) => ({ ...it, shape: 'area' })),
    plot: () => ({
      ...MARGINS,
      marginTop: 8,
      marginLeft: axes.marginLeft,
      x: { nice: 5 },
      y: { domain: [rows.length - 0.5, -0.5] },
      marks: [
        axes.marks,
        rect(bars, {
          x1: 0,
          x2: 'weight',
          y1: 'top',
          y2: (bar: (typeof bars)[number]) => bar.top + thickness,
          fill: 'colour',
          insetBottom: 1,
        }),
        ruleX([0], { stroke: 'var(--edge)' }),
      ],
    }),
    table: weightsChart(names, portfolios).table,
  };
}
