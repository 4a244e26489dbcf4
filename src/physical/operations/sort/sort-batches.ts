import { rowRange } from '../../../columnar/batch-builder.js';
import { BytesBuilder, createBuilder } from '../../../columnar/builder.js';
import { MAX_ENTRIES } from '../../../columnar/code-merger.js';
import { createGatherer } from '../../../columnar/coded-builder.js';
import type { Batch, Column, FixedColumn } from '../../../columnar/column.js';
import { orderOfKeyColumns, sortedRows, type SortKey } from '../../../columnar/sort.js';
import { INT, type DataType } from '../../../types/data-type.js';

export interface SortParams {
  readonly types: readonly DataType[];
  readonly order: readonly SortKey[];
  readonly limit: number;
}

/** Batches that are in order already are not copied only to cut them, unless they are this many times too long. */
const MAX_OVERSIZE = 5;

/**
 * The first rows of these batches in sorted order, in batches of `batchRows`. Rows are fetched at random, so each
 * column is put together and then arranged in full while it is in the CPU's cache.
 */
export function sortBatches(batches: readonly Batch[], params: SortParams, batchRows: number): Batch[] {
  const { types, order, limit } = params;
  const length = batches.reduce((rows, batch) => rows + batch.length, 0);
  if (length === 0) return [];
  const whole = (column: number): Column => wholeColumn(batches, column, types[column], length);
  const keys = order.map(({ column }) => whole(column));
  const isWithinLimit = limit < length ? (position: number) => position < limit : undefined;
  const rows = sortedRows({ length, columns: keys }, orderOfKeyColumns(order), isWithinLimit).subarray(
    0,
    limit,
  );
  const areShort = batches.every((batch) => batch.length <= batchRows * MAX_OVERSIZE);
  if (areShort && rows.length === length && isAscending(rows)) return [...batches];
  const pieces = Array.from({ length: Math.ceil(rows.length / batchRows) }, (_, at) =>
    rows.subarray(at * batchRows, (at + 1) * batchRows),
  );
  const columns = types.map((type, column) => {
    const source = keys[order.findIndex((key) => key.column === column)] ?? whole(column);
    return pieces.map((piece) => takeColumn(type, source, piece));
  });
  return pieces.map((piece, at) => ({ length: piece.length, columns: columns.map((column) => column[at]) }));
}

function isAscending(rows: Int32Array): boolean {
  for (let i = 0; i < rows.length; i++) if (rows[i] !== i) return false;
  return true;
}

function wholeColumn(batches: readonly Batch[], column: number, type: DataType, length: number): Column {
  if (batches.length === 1) return batches[0].columns[column];
  const parts = batches.map(({ columns }) => columns[column]);
  const builder = parts.every(({ kind }) => kind === 'dictionary')
    ? createGatherer(type)
    : createBuilder(type);
  builder.reserveRows(length);
  if (builder instanceof BytesBuilder)
    builder.reserveBytes(parts.reduce((sum, part) => sum + textBytes(part), 0));
  batches.forEach((batch, at) => builder.appendRows(parts[at], rowRange(0, batch.length)));
  return builder.finish();
}

function textBytes(column: Column): number {
  return column.kind === 'bytes' ? column.offsets[column.length] - column.offsets[0] : 0;
}

function takeColumn(type: DataType, source: Column, rows: Int32Array): Column {
  if (source.kind === 'dictionary' && source.dictionary.length <= MAX_ENTRIES) {
    const codes: Column = {
      kind: 'fixed',
      length: source.length,
      validity: source.validity,
      values: source.codes,
    };
    const { length, validity, values } = takeColumn(INT, codes, rows) as FixedColumn;
    return {
      kind: 'dictionary',
      length,
      validity,
      codes: values as Int32Array,
      dictionary: source.dictionary,
    };
  }
  const builder = createBuilder(type);
  builder.appendRows(source, rows);
  return builder.finish();
}
