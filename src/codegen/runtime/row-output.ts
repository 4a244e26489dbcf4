import { grown } from '../../columnar/allocate.js';
import { createBuilder, type ColumnBuilder } from '../../columnar/builder.js';
import { BATCH_ROWS, type Batch } from '../../columnar/column.js';
import type { JoinProbe } from '../../columnar/join-probe.js';
import type { DataType } from '../../types/data-type.js';
import type { PipelineOutput } from './pipeline-output.js';

export interface RowOutputPlan {
  readonly types: readonly DataType[];
  /** The batches that columns pass through from: a join's table, or else the input. */
  readonly selections: readonly { readonly join?: number; readonly padded: boolean }[];
  /** Output column `position` is `column` of a selection's batch. */
  readonly gathered: readonly {
    readonly position: number;
    readonly selection: number;
    readonly column: number;
  }[];
}

class Selection {
  length = 0;
  rows = new Int32Array(BATCH_ROWS);

  push(row: number): void {
    if (this.length === this.rows.length) this.rows = grown(this.rows, this.length * 2);
    this.rows[this.length++] = row;
  }
}

export class RowOutput implements PipelineOutput {
  length = 0;
  readonly builders: readonly ColumnBuilder[];
  readonly selections: readonly Selection[];

  constructor(
    private readonly plan: RowOutputPlan,
    private readonly joins: readonly JoinProbe[],
  ) {
    this.builders = plan.types.map(createBuilder);
    this.selections = plan.selections.map(() => new Selection());
  }

  settle(input: Batch): void {
    const chosen = this.selections.map(({ rows, length }) => rows.subarray(0, length));
    for (const { position, selection, column } of this.plan.gathered) {
      const { join, padded } = this.plan.selections[selection];
      const { columns } = join === undefined ? input : this.joins[join].rows;
      this.builders[position].appendRows(columns[column], chosen[selection], padded);
    }
    for (const selection of this.selections) selection.length = 0;
  }

  isFull(wantedRows: number): boolean {
    return this.length >= Math.min(wantedRows, BATCH_ROWS);
  }

  drain(): Batch {
    const { length } = this;
    this.length = 0;
    return { length, columns: this.builders.map((builder) => builder.finish()) };
  }
}
