const SAMPLE = 600;
/** Multiples of this fall evenly between 0 and 1, and in step with no weekday or month. */
const GOLDEN = 0.6180339887498949;

/** The upper one of an even count, and 0 of none. NaN is passed over. */
export function median(values: ArrayLike<number>): number {
  // NaN sorts last.
  const sorted = new Float64Array(values).sort();
  return sorted[(sorted.findLastIndex((value) => !Number.isNaN(value)) + 1) >> 1] || 0;
}

/** The median of `valueAt(0)` to `valueAt(length - 1)`, from a sample where they are many. */
export function typical(length: number, valueAt: (at: number) => number): number {
  const sample = new Float64Array(Math.max(0, Math.min(length, SAMPLE)));
  return median(
    sample.map((_, at) => valueAt(length > SAMPLE ? Math.floor(((at * GOLDEN) % 1) * length) : at)),
  );
}

/** How far the prices `a` typically lie from the prices `b` of `lag` rows before, in logarithms. */
export function distance(a: ArrayLike<number>, b: ArrayLike<number>, lag: number): number {
  return typical(a.length - lag, (at) => Math.abs(Math.log(a[at + lag]! / b[at]!)));
}
