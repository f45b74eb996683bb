// What every chart is made of.
import { axisX, axisY, gridY, plot, type Markish, type PlotOptions } from '@observablehq/plot';
import type { LossDistribution } from '../../problem/analysis';
import type { Evaluation } from '../../problem/result';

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

/** A portfolio as the charts draw it. */
export interface Series {
  label: string;
  colour: string;
  evaluation: Evaluation;
  distribution: LossDistribution;
}

/** The portfolio that a chart is about comes first. */
export type SeriesList = [Series, ...Series[]];

export const CHART_HEIGHT = 240;
export const MARGINS = { marginTop: 26, marginRight: 14, marginBottom: 40, marginLeft: 46 };

/** Generous, for making room for a label. */
export const CHARACTER_WIDTH = 7.5;
export const PIXELS_PER_TICK = 70;

export interface Axis {
  label: string;
  format: (value: number) => string;
}

export function bottomAxis({ label, format, ticks }: Axis & { ticks?: number[] }): Markish {
  return axisX({
    ticks,
    label,
    labelAnchor: 'center',
    labelArrow: 'none',
    labelOffset: 36,
    tickFormat: format,
    tickSize: 4,
    tickSpacing: PIXELS_PER_TICK,
    stroke: 'var(--edge)',
  });
}

/** With faint lines across the chart. */
export function leftAxis({ label, format }: Axis): Markish {
  return [
    gridY({ ticks: 4, stroke: 'var(--rule)', strokeOpacity: 1 }),
    axisY({ label, labelArrow: 'none', ticks: 4, tickFormat: format, tickSize: 0, tickPadding: 6 }),
  ];
}

/** Text on top of other marks stays readable with a rim in the colour of the page. */
export const HALO = { stroke: 'var(--paper)', strokeWidth: 4, paintOrder: 'stroke' };

/** Tips follow a pointer. Screen readers get the chart's table instead. */
export const TIP = {
  stroke: 'var(--edge)',
  pathFilter: 'none',
  lineHeight: 1.3,
  ariaHidden: 'true',
};
