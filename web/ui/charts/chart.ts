import { plot, type PlotOptions } from '@observablehq/plot';

export interface LegendEntry {
  label: string;
  colour: string;
  shape: 'area' | 'dot' | 'ring' | 'line' | 'dashed';
}

/** Cells are text, and the first of each row names it. */
export interface Table {
  columns: string[];
  rows: string[][];
}

/** A picture and the same facts in words. */
export interface Chart {
  /** In pixels. It is fixed so that nothing jumps while a search runs. */
  height: number;
  /** What the picture shows, for a reader who cannot see it. */
  description: string;
  legend: LegendEntry[];
  /** Leave out Plot's own titles and legends: they bring inline styles. */
  plot: (width: number) => PlotOptions;
  table: () => Table;
}

export const DASHES = '4 3';

export function drawChart(chart: Chart, width: number): Element {
  const svg = plot({ width, height: chart.height, ...chart.plot(width) });
  // The content security policy forbids Plot's style element; figure.css has its rules.
  svg.querySelector('style')?.remove();
  // ARIA allows no label on a group that has no role.
  for (const part of svg.querySelectorAll('[aria-label]')) part.removeAttribute('aria-label');
  svg.setAttribute('role', 'img');
  svg.setAttribute('aria-label', chart.description);
  svg.setAttribute('font-size', '11.5');
  return svg;
}
