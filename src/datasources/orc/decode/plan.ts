import type { DataType } from '../../../types/data-type.js';
import type { OrcKind } from '../metadata/schema.js';

/** How one file holds a column of the table, or a part of one. Plain data. */
export interface ColumnPlan {
  readonly id: number;
  readonly kind: OrcKind;
  readonly stored: DataType;
  readonly wanted: DataType;
  /** A struct has one for each wanted field, unless the file lacks it, and may have one more that is only counted. */
  readonly children: readonly (ColumnPlan | undefined)[];
}

export interface FileRules {
  readonly hybridCalendar: boolean;
  /** The zone in which timestamps are to show the clock times that their writer saw. */
  readonly zone: string;
}
