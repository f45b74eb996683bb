import { axisX, axisY, gridY, type Markish } from '@observablehq/plot';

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
