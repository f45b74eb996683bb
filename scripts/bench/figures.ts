// From runs to the figures that are reported.
import { mean, median } from 'd3-array';
import type { Run } from './trial';

export interface Figures extends Run {
  gap: number | null;
  runs: number;
}

export function gapOf({ objective, bound }: Run): number | null {
  if (objective === null || bound === null) return null;
  return objective <= bound ? 0 : (objective - bound) / Math.abs(objective);
}

/** Medians. The status and the values are those of the middle run, or the slower of two. */
export function summarise(runs: Run[]): Figures {
  const middle = runs.toSorted((a, b) => a.seconds - b.seconds)[Math.floor(runs.length / 2)]!;
  return {
    ...middle,
    seconds: median(runs, (run) => run.seconds) ?? NaN,
    cpuSeconds: median(runs, (run) => run.cpuSeconds),
    warmSeconds: median(runs, (run) => run.warmSeconds),
    nodes: median(runs, (run) => run.nodes) ?? null,
    peakBytes: median(runs, (run) => run.peakBytes) ?? null,
    gap: median(runs, gapOf) ?? null,
    runs: runs.length,
  };
}

export interface Ratio {
  /** Where only one of the two finished, the ratio of times is known from one side. */
  kind: 'time' | 'at-least' | 'at-most' | 'gap';
  value: number;
}

/** How many times longer `other` took or, where neither finished, how many times wider its gap is. */
export function ratioOf(other: Figures, base: Figures): Ratio | null {
  const value = other.seconds / base.seconds;
  if (Number.isNaN(value)) return null;
  const otherProved = other.status === 'optimal';
  if (base.status === 'optimal') return { kind: otherProved ? 'time' : 'at-least', value };
  if (otherProved) return { kind: 'at-most', value };
  return other.gap !== null && base.gap ? { kind: 'gap', value: other.gap / base.gap } : null;
}

export function geometricMean(values: number[]): number | null {
  return values.length > 0 ? Math.exp(mean(values, (value) => Math.log(value))!) : null;
}
