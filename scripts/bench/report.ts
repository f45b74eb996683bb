// The results as Markdown.
import { availableParallelism, cpus, loadavg, totalmem, type as systemName } from 'node:os';
import { formatCount, formatNumber, formatPercent } from '../../web/ui/charts/format';
import type { Case } from './cases';
import { geometricMean, ratioOf, type Figures, type Ratio } from './figures';

/** One case, with the figures of each entrant in order. */
export interface Row {
  item: Case;
  figures: Figures[];
}

const NONE = '–';

export function table(columns: string[], rows: string[][], textColumns = 1): string {
  const rule = columns.map((_, i) => (i < textColumns ? '---' : '--:'));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [columns, rule, ...rows].map(line).join('\n');
}

export function formatTime(seconds: number | undefined, digits = 3): string {
  if (seconds === undefined || Number.isNaN(seconds)) return NONE;
  const milliseconds = Number((1000 * seconds).toPrecision(digits));
  return milliseconds < 1000
    ? `${formatNumber(milliseconds, digits)} ms`
    : `${formatNumber(seconds, digits)} s`;
}

export function hardware(): string {
  const processor = cpus()[0]?.model.trim() ?? 'An unknown processor';
  const size = `${formatCount(availableParallelism(), 'core')}, ${formatNumber(totalmem() / 2 ** 30, 2)} GB`;
  return `${processor}, ${size}; Node ${process.versions.node} on ${systemName()}`;
}

export const loadNote = (): string => `load average ${loadavg()[0]!.toFixed(1)} at the end`;

function inUnitsOfH(share: number): string {
  if (Number.isNaN(share)) return NONE;
  return share < 1 ? `H/${formatNumber(1 / share)}` : `${formatNumber(share)} H`;
}

function aboveBest({ objective }: Figures, { best }: Case): string {
  if (objective === null || best === undefined) return NONE;
  return formatPercent((objective - best) / Math.abs(best), 3);
}

/** `h` is the reference time, if there is one. */
export function runsTable(names: string[], rows: Row[], h?: number): string {
  const columns: Record<string, ((figures: Figures, item: Case) => string) | false> = {
    Status: ({ status }) => status,
    Time: ({ seconds }) => formatTime(seconds),
    'In H': h !== undefined && (({ seconds }) => inUnitsOfH(seconds / h)),
    Processor: ({ cpuSeconds }) => formatTime(cpuSeconds),
    Warm: ({ warmSeconds }) => formatTime(warmSeconds),
    Nodes: ({ nodes }) => (nodes === null ? NONE : formatCount(nodes)),
    Objective: ({ objective }) => formatNumber(objective, 7),
    'Above best': rows.some(({ item }) => item.best !== undefined) && aboveBest,
    Gap: ({ gap }) => formatPercent(gap),
    Memory: ({ peakBytes }) => (peakBytes === null ? NONE : `${formatCount(peakBytes / 1e6)} MB`),
    Runs: ({ runs }) => String(runs),
  };
  const shown = Object.entries(columns).flatMap(([title, cell]) => (cell ? [{ title, cell }] : []));
  const lines = rows.flatMap(({ item, figures }) =>
    figures.map((own, i) => [
      i === 0 ? item.name : '',
      names[i]!,
      ...shown.map(({ cell }) => cell(own, item)),
    ]),
  );
  return table(['Case', 'Solver', ...shown.map(({ title }) => title)], lines, 3);
}

const PREFIXES = { time: '', 'at-least': '> ', 'at-most': '< ', gap: 'gap ' };

const formatRatio = (ratio: Ratio | null): string =>
  ratio ? `${PREFIXES[ratio.kind]}${formatNumber(ratio.value)}×` : NONE;

/** Every other entrant against the first. */
export function ratiosTable([base, ...others]: string[], rows: Row[]): string {
  const ratio = ({ figures }: Row, other: number): Ratio | null =>
    ratioOf(figures[other + 1]!, figures[0]!);
  const meanOver = (leastSeconds: number): string[] =>
    others.map((_, other) => {
      const values = rows
        .filter(({ figures }) => figures[other + 1]!.seconds >= leastSeconds)
        .map((row) => ratio(row, other))
        .flatMap((own) => (own?.kind === 'time' ? [own.value] : []));
      if (values.length === 0) return NONE;
      const detail = `${formatCount(values.length, 'case')}, least ${formatNumber(Math.min(...values))}×`;
      return `**${formatNumber(geometricMean(values))}×** (${detail})`;
    });
  return table(
    ['Case', ...others.map((name) => `${name} ÷ ${base}`)],
    [
      ...rows.map((row) => [row.item.name, ...others.map((_, i) => formatRatio(ratio(row, i)))]),
      ['Geometric mean, where both proved', ...meanOver(0)],
      ['The same, where the other took 1 s or more', ...meanOver(1)],
    ],
  );
}
