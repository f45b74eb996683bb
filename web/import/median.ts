const SAMPLE = 2000;

/** The upper one of an even count, and 0 of none. NaN is passed over. */
export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values)
    .filter((value) => !Number.isNaN(value))
    .sort();
  return sorted[sorted.length >> 1] ?? 0;
}

/** The median of `valueAt(0)` to `valueAt(length - 1)`, from an even sample where they are many. */
export function typical(length: number, valueAt: (at: number) => number): number {
  const size = Math.max(0, Math.min(length, SAMPLE));
  return median(Array.from({ length: size }, (_, at) => valueAt(Math.floor((at * length) / size))));
}

/** How far the prices `a` typically lie from the prices `b` of `lag` rows before, in logarithms. */
export function distance(a: ArrayLike<number>, b: ArrayLike<number>, lag: number): number {
  return typical(a.length - lag, (at) => Math.abs(Math.log(a[at + lag]! / b[at]!)));
}
