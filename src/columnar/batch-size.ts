import { bitmapBytes, type Batch, type Column } from './column.js';

/** The memory that a batch's buffers take. */
export function batchBytes({ columns }: Batch): number {
  return columns.reduce((bytes, column) => bytes + columnBytes(column), 0);
}

export function columnBytes(column: Column): number {
  return (column.validity ? bitmapBytes(column.length) : 0) + valueBytes(column);
}

function valueBytes(column: Column): number {
  switch (column.kind) {
    case 'fixed':
      return column.values.byteLength;
    case 'bytes':
      return column.offsets.byteLength + column.data.byteLength;
    case 'dictionary':
      return column.codes.byteLength + columnBytes(column.dictionary);
    case 'list':
      return column.offsets.byteLength + columnBytes(column.elements);
    case 'struct':
      return column.fields.reduce((bytes, field) => bytes + columnBytes(field), 0);
  }
}
