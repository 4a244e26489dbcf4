import { RecordBatchReader } from 'apache-arrow';
import { BATCH_ROWS, type Batch } from '../../columnar/column.js';
import { columnOf } from '../../datasources/arrow/from-arrow.js';

/** The rows of one Arrow stream of a result. Arrays are read by position, so names may repeat. */
export function batchesOfResult(stream: Uint8Array): Batch[] {
  const batches: Batch[] = [];
  for (const { data, numRows } of RecordBatchReader.from(stream)) {
    for (let start = 0; start < numRows; start += BATCH_ROWS) {
      const length = Math.min(BATCH_ROWS, numRows - start);
      batches.push({ length, columns: data.children.map((child) => columnOf(child, start, length)) });
    }
  }
  return batches;
}
