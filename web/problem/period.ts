// The length of time that one scenario spans, from the scenarios' dates.
import { median, pairs } from 'd3-array';
import type { Period } from '../api/tailbound';

const DAY = 86_400_000;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:$|[T ])/;
/** Holidays and gaps may make up the rest. A change of frequency leaves no one period. */
const LEAST_SHARE = 0.9;

/** In days: the range of the median step, and of a step that weekends and holidays have moved. */
const STEPS: Record<Period, { usual: [number, number]; moved: [number, number] }> = {
  day: { usual: [0.9, 1.1], moved: [0.5, 5.5] },
  week: { usual: [6.9, 7.1], moved: [3, 11] },
  month: { usual: [28, 33], moved: [25, 36] },
  quarter: { usual: [88, 94], moved: [84, 98] },
  year: { usual: [363, 368], moved: [357, 373] },
};

type Labels = readonly string[] | null | undefined;

export const areDates = (labels: Labels): labels is readonly string[] =>
  labels?.every((label) => ISO_DATE.test(label)) ?? false;

/** `null` unless the labels are dates that come at one of the periods, in either order. */
export function periodOf(labels: Labels): Period | null {
  if (!areDates(labels)) return null;
  const days = labels.map((label) => Date.parse(label.slice(0, 10)) / DAY);
  const steps = pairs(days, (earlier, later) => Math.abs(later - earlier));
  const middle = median(steps) ?? NaN;
  const isIn = ([least, most]: [number, number], step: number) => step >= least && step <= most;
  const found = Object.entries(STEPS).find(
    ([, { usual, moved }]) =>
      isIn(usual, middle) &&
      steps.filter((step) => isIn(moved, step)).length >= LEAST_SHARE * steps.length,
  );
  return (found?.[0] as Period | undefined) ?? null;
}
