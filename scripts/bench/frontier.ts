// Which sizes are proved how soon, assuming that more assets or scenarios never make it easier.

export interface Size {
  assets: number;
  scenarios: number;
}

export interface Probe extends Size {
  timeLimit: number;
  proved: boolean;
  seconds: number;
  gap: number | null;
}

/** Ascending lists, and two time limits in seconds. */
export interface Grid {
  assets: number[];
  scenarios: number[];
  fast: number;
  slow: number;
}

export type Verdict = 'fast' | 'slow' | 'unproved';

export interface Cell extends Size {
  verdict: Verdict;
  /** The run that shows the verdict. Without one, the verdict is inferred from other sizes. */
  probe?: Probe;
}

const fitsIn = (a: Size, b: Size): boolean => a.assets <= b.assets && a.scenarios <= b.scenarios;
const provedIn = (probe: Probe, limit: number): boolean => probe.proved && probe.seconds <= limit;
const missed = (probe: Probe, limit: number): boolean =>
  probe.timeLimit >= limit && !provedIn(probe, limit);

/** The smallest sizes that had no proof: every other such size is beyond one of them. */
export function leastUnproved(cells: Cell[]): Size[] {
  const unproved = cells.filter(({ verdict }) => verdict === 'unproved');
  return unproved
    .filter((cell) => !unproved.some((other) => other !== cell && fitsIn(other, cell)))
    .map(({ assets, scenarios }) => ({ assets, scenarios }));
}

/** The cell, where the probes settle it, or else the time limit of the probe that is needed. */
function settle(size: Size, { fast, slow }: Grid, probes: Probe[]): Cell | number {
  const smaller = probes.filter((probe) => fitsIn(probe, size));
  const probe = smaller.find((own) => fitsIn(size, own) && (own.proved || missed(own, slow)));
  if (probe) {
    const verdict = provedIn(probe, fast) ? 'fast' : provedIn(probe, slow) ? 'slow' : 'unproved';
    return { ...size, verdict, probe };
  }
  if (smaller.some((other) => missed(other, slow))) return { ...size, verdict: 'unproved' };
  if (!probes.some((other) => fitsIn(size, other) && provedIn(other, slow))) return slow;
  // A fast size is cheap to run, so none is inferred.
  return smaller.some((other) => missed(other, fast)) ? { ...size, verdict: 'slow' } : fast;
}

/** Starts from the most scenarios and the fewest assets, so at most one size a row runs out of time. */
export async function walkFrontier(
  grid: Grid,
  probe: (size: Size, timeLimit: number) => Promise<Probe>,
  earlier: Probe[] = [],
): Promise<Cell[]> {
  const probes = [...earlier];
  const cells: Cell[] = [];
  for (const scenarios of grid.scenarios.toReversed()) {
    for (const assets of grid.assets) {
      const size = { assets, scenarios };
      let outcome: Cell | number;
      while (typeof (outcome = settle(size, grid, probes)) === 'number') {
        probes.push(await probe(size, outcome));
      }
      cells.push(outcome);
    }
  }
  return cells;
}
