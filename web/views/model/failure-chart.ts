import { axisY, ruleY, tickX } from '@observablehq/plot';
import type { LineFailures } from '../../problem/model';
import type { Dataset } from '../../state/dataset';
import { bottomAxis, CHART_HEIGHT, MARGINS, type Chart } from '../../ui/charts/chart';
import { formatCount, formatNumber, formatPercent } from '../../ui/charts/format';

const ROW_HEIGHT = 24;
const MOST_TABLE_ROWS = 500;
/** More marks than this in a row would only overlap. */
const MOST_MARKS = 1000;

/** One row for each line of the chance constraint, with a mark at each scenario where it fails. */
export function failureChart(failures: LineFailures[], dataset: Dataset): Chart {
  const { count } = dataset.scenarios;
  const rows = failures.map((line) => ({
    ...line,
    label: `Line ${line.line}: ${formatPercent(line.probability, 1)}`,
  }));
  const stride = Math.ceil(count / MOST_MARKS);
  const marks = rows.flatMap(({ label, scenarios }) =>
    [...new Set(scenarios.map((s) => s - (s % stride)))].map((s) => ({ label, number: s + 1 })),
  );
  const labels = rows.map(({ label }) => label);
  return {
    height: Math.max(CHART_HEIGHT, ROW_HEIGHT * rows.length + 60),
    description: rows
      .map(
        ({ line, scenarios }) =>
          `Line ${line} fails in ${formatCount(scenarios.length, 'scenario')}.`,
      )
      .join(' '),
    legend: [{ label: 'The line fails', colour: 'var(--bad)', shape: 'area' }],
    plot: (width) => ({
      ...MARGINS,
      marginLeft: 92,
      x: { domain: [0.5, count + 0.5] },
      y: { domain: labels, padding: rows.length > 2 ? 0.4 : 0.6 },
      marks: [
        axisY({ label: null, tickSize: 0 }),
        bottomAxis({
          label: 'Scenario',
          format: (s) => (Number.isInteger(s) ? formatCount(s) : ''),
        }),
        ruleY(labels, { stroke: 'var(--rule)' }),
        tickX(marks, {
          x: 'number',
          y: 'label',
          stroke: 'var(--bad)',
          strokeWidth: Math.min(8, Math.max(1, (0.6 * width) / count)),
        }),
      ],
    }),
    table: () => ({
      columns: ['Scenario', 'Line', 'Missed by'],
      rows: failures
        .flatMap(({ line, scenarios, shortfalls }) =>
          scenarios.slice(0, MOST_TABLE_ROWS).map((s, i) => ({ s, line, by: shortfalls[i] })),
        )
        .sort((a, b) => a.s - b.s)
        .slice(0, MOST_TABLE_ROWS)
        .map(({ s, line, by }) => [
          dataset.labels?.[s] ?? formatCount(s + 1),
          `${line}`,
          formatNumber(by),
        ]),
    }),
  };
}
