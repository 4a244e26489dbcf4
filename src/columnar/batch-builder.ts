import type { DataType } from '../types/data-type.js';
import { createBuilder } from './builder.js';
import { createGatherer, type Gatherer } from './coded-builder.js';
import { identityCodes, type Batch, type Column } from './column.js';

/** Collects chosen rows of batches into a new batch that shares no memory with them. */
export class BatchBuilder {
  length = 0;
  private readonly columns: readonly Gatherer[];

  /** With `keepsCodes`, strings from small dictionaries stay dictionary codes. */
  constructor(types: readonly DataType[], keepsCodes = false) {
    this.columns = types.map((type) => (keepsCodes ? createGatherer(type) : createBuilder(type)));
  }

  reserveRows(count: number): void {
    for (const column of this.columns) column.reserveRows(count);
  }

  appendRows(batch: Batch, rows: Int32Array): void {
    this.columns.forEach((column, index) => column.appendRows(batch.columns[index], rows));
    this.length += rows.length;
  }

  finish(): Batch {
    const { length } = this;
    this.length = 0;
    return { length, columns: this.columns.map((column) => column.finish()) };
  }
}

export function rowRange(start: number, end: number): Int32Array {
  return identityCodes(end).subarray(start, end);
}

export function takeRows(types: readonly DataType[], batch: Batch, rows: Int32Array): Batch {
  const builder = new BatchBuilder(types);
  builder.appendRows(batch, rows);
  return builder.finish();
}

export function concatBatches(types: readonly DataType[], batches: readonly Batch[]): Batch {
  if (batches.length === 1) return batches[0];
  const builder = new BatchBuilder(types);
  builder.reserveRows(batches.reduce((rows, batch) => rows + batch.length, 0));
  for (const batch of batches) builder.appendRows(batch, rowRange(0, batch.length));
  return builder.finish();
}

export function nullColumn(type: DataType, length: number): Column {
  const builder = createBuilder(type);
  for (let row = 0; row < length; row++) builder.appendNull();
  return builder.finish();
}
