import type { Grid } from '../cells/grid';
import type { Separator } from '../choices';

/** What a workbook holds but does not show, or shows but does not hold. */
export interface Unseen {
  hiddenSheet: boolean;
  hiddenRows: Set<number>;
  hiddenColumns: Set<number>;
  /** The rows of each column's formulas that have no value stored. */
  uncalculated: Map<number, number[]>;
}

/** A text file, or one sheet of a workbook. */
export interface Sheet {
  file: string;
  /** `null` for a text file. */
  name: string | null;
  /** `null` for a workbook. */
  separator: Separator | null;
  grid: Grid;
  unseen?: Unseen;
}
