import { concatBatches } from '../../columnar/batch-builder.js';
import type { Batch } from '../../columnar/column.js';
import type { Stream } from '../../rdd/operation.js';
import type { DataType } from '../../types/data-type.js';

export async function readWhole(types: readonly DataType[], input: Stream<Batch>): Promise<Batch> {
  const batches: Batch[] = [];
  for await (const batch of input) batches.push(batch);
  return concatBatches(types, batches);
}
