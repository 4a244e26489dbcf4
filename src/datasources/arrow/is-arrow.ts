import type { RecordBatch, Table } from 'apache-arrow';

/** It needs no apache-arrow loaded, and knows the objects of any copy of it. */
export function isArrowData(value: unknown): value is RecordBatch | Table {
  return typeof (value as Partial<Table> | null)?.getChildAt === 'function';
}
