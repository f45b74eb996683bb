import type { Grid } from '../cells/grid';
import type { Separator } from '../choices';

/** A text file, or one sheet of a workbook. */
export interface Sheet {
  file: string;
  /** `null` for a text file. */
  name: string | null;
  /** `null` for a workbook. */
  separator: Separator | null;
  grid: Grid;
}
