import type { Batch } from '../../columnar/column.js';

/** Where a generated loop puts its results. */
export interface PipelineOutput {
  /** Copies whatever is still needed from an input batch that the loop has been over. */
  settle(input: Batch): void;
  isFull(wantedRows: number): boolean;
  /** Hands over the results so far and starts again. */
  drain(): Batch;
}
