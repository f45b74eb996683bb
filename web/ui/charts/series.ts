import type { LossDistribution } from '../../problem/loss-charts';
import type { Evaluation } from '../../problem/result';

/** A portfolio as the charts draw it. */
export interface Series {
  label: string;
  colour: string;
  evaluation: Evaluation;
  distribution: LossDistribution;
}

/** The portfolio that a chart is about comes first. */
export type SeriesList = [Series, ...Series[]];
