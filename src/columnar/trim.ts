import type { DataType } from '../types/data-type.js';
import { layoutOf, wordsPerRow, type Batch, type Column, type Layout } from './column.js';

/** Views of the batch without the room that its builders had to spare, so that a copy takes only the rows. */
export function trimmed(types: readonly DataType[], { length, columns }: Batch): Batch {
  return { length, columns: columns.map((column, at) => trimmedColumn(layoutOf(types[at]), column)) };
}

function trimmedColumn(layout: Layout, column: Column): Column {
  const { length } = column;
  switch (column.kind) {
    case 'fixed':
      return { ...column, values: column.values.subarray(0, length * wordsPerRow(layout)) };
    case 'bytes': {
      const { offsets, data } = column;
      return { ...column, offsets: offsets.subarray(0, length + 1), data: data.subarray(0, offsets[length]) };
    }
    case 'dictionary':
      return { ...column, codes: column.codes.subarray(0, length) };
    default:
      return column;
  }
}
