import { RecordBatchReader } from 'apache-arrow';
import { BATCH_ROWS, type Batch } from '../../columnar/column.js';
import { SparkError } from '../../common/errors.js';
import { columnOf } from '../../datasources/arrow/from-arrow.js';
import type { Field } from '../../types/data-type.js';

/** The rows of one Arrow stream of a result whose schema is `fields`. Arrays are read by position, so names may repeat. */
export function batchesOfResult(stream: Uint8Array, fields: readonly Field[]): Batch[] {
  const batches: Batch[] = [];
  for (const { data, numRows } of RecordBatchReader.from(stream)) {
    if (data.children.length !== fields.length) {
      const reason = `The server sent ${data.children.length} columns for a schema of ${fields.length}.`;
      throw new SparkError('INVALID_ARROW_DATA', reason);
    }
    for (let start = 0; start < numRows; start += BATCH_ROWS) {
      const length = Math.min(BATCH_ROWS, numRows - start);
      batches.push({ length, columns: data.children.map((child) => columnOf(child, start, length)) });
    }
  }
  return batches;
}
