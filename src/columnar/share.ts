import type { Allocator } from './allocate.js';
import type { Batch, BytesColumn, Column, FixedValues } from './column.js';

/** A copy of the batch in memory from `allocate`. */
export function copyBatchTo({ length, columns }: Batch, allocate: Allocator): Batch {
  return { length, columns: columns.map((column) => copyColumnTo(column, allocate)) };
}

export function copyColumnTo(source: Column, allocate: Allocator): Column {
  const copy = <T extends FixedValues>(array: T, used = array.length): T => {
    const ArrayType = array.constructor as new (buffer: ArrayBufferLike) => T;
    const result = new ArrayType(allocate(used * array.BYTES_PER_ELEMENT));
    result.set(array.subarray(0, used));
    return result;
  };
  const copyColumn = (column: Column): Column => {
    const validity = column.validity && copy(column.validity);
    switch (column.kind) {
      case 'fixed':
        return { ...column, validity, values: copy(column.values) };
      case 'bytes': {
        const offsets = copy(column.offsets, column.length + 1);
        return { ...column, validity, offsets, data: copy(column.data, offsets[column.length]) };
      }
      case 'list':
        return {
          ...column,
          validity,
          offsets: copy(column.offsets, column.length + 1),
          elements: copyColumn(column.elements),
        };
      case 'struct':
        return { ...column, validity, fields: column.fields.map(copyColumn) };
      case 'dictionary':
        return {
          ...column,
          validity,
          codes: copy(column.codes),
          dictionary: copyColumn(column.dictionary) as BytesColumn,
        };
    }
  };
  return copyColumn(source);
}
