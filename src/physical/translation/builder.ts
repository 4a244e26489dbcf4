import type { Batch } from '../../columnar/column.js';
import type { JobScope } from '../../rdd/engine.js';
import type { RddNode } from '../../rdd/lineage.js';
import type { DataType } from '../../types/data-type.js';
import type { Measurements } from '../measurements.js';
import type { Operator } from '../operator.js';

export type Batches = RddNode<Batch>;

/** What the translation of one operator needs of the query's. */
export interface Builder {
  readonly scope: JobScope;
  /** Whether other threads will read the broadcast tables. */
  readonly shared: boolean;
  /** Only under EXPLAIN ANALYZE. */
  readonly measurements: Measurements | undefined;
  /** `wantedRows` is how many rows of a partition may be all that the consumer reads. */
  build(operator: Operator, wantedRows?: number): Promise<Batches>;
  /** For a consumer that keeps nothing of a batch. A bare scan then goes uncopied, and keeps its dictionaries. */
  buildLent(operator: Operator): Promise<Batches>;
  /** What several readers in the query have in common is made for the first. */
  once<T>(key: string, make: () => T): T;
}

export function typesOf({ output }: Operator): DataType[] {
  return output.map(({ dataType }) => dataType);
}
