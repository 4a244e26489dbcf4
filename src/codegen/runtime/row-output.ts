import { grown } from '../../columnar/allocate.js';
import { rowRange } from '../../columnar/batch-builder.js';
import { createBuilder, type ColumnBuilder } from '../../columnar/builder.js';
import { createGatherer, type Gatherer } from '../../columnar/coded-builder.js';
import {
  BATCH_ROWS,
  bitmapBytes,
  layoutOf,
  wordsPerRow,
  type Batch,
  type Column,
} from '../../columnar/column.js';
import { isRun } from '../../columnar/gather.js';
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
  /** Whether the output may hold on to the input's memory. */
  readonly keepsInput: boolean;
}

const MAX_RUN_START = BATCH_ROWS * 8;

class Selection {
  length = 0;
  rows = new Int32Array(BATCH_ROWS);

  push(row: number): void {
    if (this.length === this.rows.length) this.rows = grown(this.rows, this.length * 2);
    this.rows[this.length++] = row;
  }

  /** The rows so far, as a run if they are one. They last until the next `push`. */
  take(): Int32Array {
    const { rows, length } = this;
    this.length = 0;
    const start = rows[0];
    // A run deep in a large join table would need as long an array of ascending integers.
    if (length === 0 || start < 0 || start > MAX_RUN_START) return rows.subarray(0, length);
    for (let i = 1; i < length; i++) if (rows[i] !== start + i) return rows.subarray(0, length);
    return rowRange(start, start + length);
  }
}

/** Smaller batches are copied together rather than passed on. */
const MIN_PASSED_ROWS = BATCH_ROWS / 4;

export class RowOutput implements PipelineOutput {
  length = 0;
  /** Generated code uses those of the columns that it computes. */
  readonly builders: readonly ColumnBuilder[];
  readonly selections: readonly Selection[];
  private readonly gatherers: Gatherer[];
  /** Columns that are the input's own. There are some only when the output is full. */
  private passed: Column[] = [];

  constructor(
    private readonly plan: RowOutputPlan,
    private readonly joins: readonly JoinProbe[],
  ) {
    this.builders = plan.types.map(createBuilder);
    this.gatherers = [...this.builders];
    for (const { position, selection } of plan.gathered) {
      const repeats = plan.selections[selection].join !== undefined;
      this.gatherers[position] = createGatherer(plan.types[position], repeats);
    }
    this.selections = plan.selections.map(() => new Selection());
  }

  settle(input: Batch): void {
    const { plan } = this;
    const chosen = this.selections.map((selection) => selection.take());
    for (const { position, selection, column } of plan.gathered) {
      const rows = chosen[selection];
      if (rows.length === 0) continue;
      const { join, padded } = plan.selections[selection];
      const source = (join === undefined ? input : this.joins[join].rows).columns[column];
      const mayPass =
        join === undefined &&
        plan.keepsInput &&
        rows.length === this.length &&
        rows.length >= MIN_PASSED_ROWS;
      const view = mayPass && isRun(rows) && viewOf(plan.types[position], source, rows[0], rows.length);
      if (view) this.passed[position] = view;
      else this.gatherers[position].appendRows(source, rows, padded && !isRun(rows));
    }
  }

  isFull(wantedRows: number): boolean {
    return this.passed.length > 0 || this.length >= Math.min(wantedRows, BATCH_ROWS);
  }

  drain(): Batch {
    const { length, passed } = this;
    this.length = 0;
    this.passed = [];
    return { length, columns: this.gatherers.map((gatherer, at) => passed[at] ?? gatherer.finish()) };
  }
}

/** These rows of a column in its own memory, if its layout allows that. */
function viewOf(type: DataType, column: Column, start: number, length: number): Column | undefined {
  if (length === column.length) return column;
  const layout = layoutOf(type);
  if (start % 8 !== 0 || layout === 'bits') return undefined;
  const validity = column.validity?.subarray(start / 8, bitmapBytes(start + length)) ?? null;
  if (column.kind === 'dictionary')
    return { ...column, length, validity, codes: column.codes.subarray(start, start + length) };
  if (column.kind !== 'fixed') return undefined;
  const words = wordsPerRow(layout);
  return {
    kind: 'fixed',
    length,
    validity,
    values: column.values.subarray(start * words, (start + length) * words),
  };
}
