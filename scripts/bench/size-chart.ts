// The grid of sizes as an SVG file. It has its own background, to read on light and dark pages.
import { formatCount, formatNumber } from '../../web/ui/charts/format';
import type { Cell, Grid, Verdict } from './frontier';
import { formatTime } from './report';

const INK = '#1d2127';
const MUTED = '#5a6069';
const COLOURS: Record<Verdict, { fill: string; text: string; wash: string; edge: string }> = {
  fast: { fill: '#0b62a4', text: '#ffffff', wash: '#e4eef6', edge: '#0b62a4' },
  slow: { fill: '#8fc3ea', text: INK, wash: '#e4f0fa', edge: '#4f97cd' },
  unproved: { fill: '#f0c987', text: INK, wash: '#fbf3e3', edge: '#c99a45' },
};

const EDGE = 28;
const LEFT = 112;
const TOP = 116;
const HEADING = 30;
const AXIS = 50;
const ROW = 38;
const GUTTER = 5;
const LEAST_COLUMN = 72;
const LEAST_WIDTH = 860;

export interface Panel {
  title: string;
  cells: Cell[];
}

const escape = (words: string): string => words.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function text(x: number, y: number, words: string, style = ''): string {
  return `<text x="${x}" y="${y}" ${style}>${escape(words)}</text>`;
}

function tile(x: number, y: number, width: number, height: number, paint: string): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="4" ${paint}/>`;
}

const solid = (verdict: Verdict): string => `fill="${COLOURS[verdict].fill}"`;
const dashed = (fill: string, edge: string): string =>
  `fill="${fill}" stroke="${edge}" stroke-dasharray="3 3"`;

/** The time of the proof, or the gap that was left. */
export function cellLabel({ verdict, probe }: Cell): string | undefined {
  if (!probe) return undefined;
  if (verdict !== 'unproved' || probe.proved) return formatTime(probe.seconds, 2);
  return probe.gap === null ? 'no bound' : `gap ${formatNumber(100 * probe.gap, 2)}%`;
}

function verdictNames({ fast, slow }: Grid): Record<Verdict, string> {
  return {
    fast: `Proved within ${fast} s`,
    slow: `Proved within ${slow} s`,
    unproved: `No proof in ${slow} s`,
  };
}

function legend(grid: Grid): string[] {
  const names = verdictNames(grid);
  const keys = [
    ...(['fast', 'slow', 'unproved'] as const).map((kind) => [solid(kind), names[kind]] as const),
    [dashed('none', MUTED), 'Inferred from other sizes'] as const,
  ];
  return keys.flatMap(([paint, name], i) => {
    const x = LEFT + 168 * i;
    return [tile(x, TOP - 28, 22, 16, paint), text(x + 30, TOP - 15, name)];
  });
}

const heightOfPanel = ({ scenarios }: Grid): number => HEADING + ROW * scenarios.length + AXIS;

function drawPanel(grid: Grid, { title, cells }: Panel, start: number, column: number): string[] {
  const bottom = start + heightOfPanel(grid) - AXIS;
  const left = (assets: number): number => LEFT + column * grid.assets.indexOf(assets);
  const top = (count: number): number => bottom - ROW * (grid.scenarios.indexOf(count) + 1);
  const centre = (assets: number): number => left(assets) + (column - GUTTER) / 2;
  const baseline = (count: number): number => top(count) + (ROW - GUTTER) / 2 + 4.5;
  const centred = 'text-anchor="middle"';
  const axisTitle = `${centred} font-weight="600"`;

  const draw = (cell: Cell): string => {
    const { assets, scenarios, verdict } = cell;
    const { wash, edge, text: ink } = COLOURS[verdict];
    const label = cellLabel(cell);
    const paint = label ? solid(verdict) : dashed(wash, edge);
    const box = tile(left(assets), top(scenarios), column - GUTTER, ROW - GUTTER, paint);
    const style = `${centred} font-size="12" fill="${ink}"`;
    return label ? box + text(centre(assets), baseline(scenarios), label, style) : box;
  };
  return [
    text(LEFT, start + HEADING - 11, title, 'font-size="15" font-weight="600"'),
    ...cells.map(draw),
    ...grid.assets.map((assets) => text(centre(assets), bottom + 15, String(assets), centred)),
    ...grid.scenarios.map((count) =>
      text(LEFT - 10, baseline(count), formatCount(count), 'text-anchor="end"'),
    ),
    text(LEFT + (column * grid.assets.length) / 2, bottom + 36, 'Assets', axisTitle),
    text(
      -(start + HEADING + bottom) / 2,
      EDGE + 10,
      'Scenarios',
      `${axisTitle} transform="rotate(-90)"`,
    ),
  ];
}

export function sizeChart(grid: Grid, panels: Panel[], subtitle: string, footnote: string): string {
  const room = LEAST_WIDTH - LEFT - EDGE;
  const column = Math.max(LEAST_COLUMN, Math.ceil(room / grid.assets.length));
  const width = LEFT + column * grid.assets.length - GUTTER + EDGE;
  const start = (panel: number): number => TOP + panel * heightOfPanel(grid);
  const height = start(panels.length) + 38;
  const title = 'How soon the least VaR is proved';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" ` +
      `viewBox="0 0 ${width} ${height}" font-family="Inter, system-ui, sans-serif" font-size="13" fill="${INK}">`,
    `<title>${title}, by the number of assets and scenarios</title>`,
    tile(0, 0, width, height, 'fill="#fdfcfa"'),
    text(EDGE, 42, title, 'font-size="20" font-weight="600"'),
    text(EDGE, 65, subtitle, `fill="${MUTED}"`),
    ...legend(grid),
    ...panels.flatMap((panel, i) => drawPanel(grid, panel, start(i), column)),
    text(EDGE, height - 20, footnote, `font-size="11" fill="${MUTED}"`),
    '</svg>\n',
  ].join('\n');
}
