import type { DataType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { decodeUtf8 } from './bytes.js';
import {
  codesOf,
  entriesOf,
  getBit,
  layoutOf,
  wordsPerRow,
  type Batch,
  type Column,
  type ListColumn,
  type StructColumn,
} from './column.js';
import { shapeOf, type ListShape, type StructShape } from './nested.js';
import { readWords } from './words.js';

/** Reads single values, for the user and for nested types. Hot loops read the buffers of the others. */
export function columnReader(type: DataType, column: Column): (row: number) => Value {
  const read = presentValueReader(type, column);
  const { validity } = column;
  return validity ? (row) => (getBit(validity, row) ? read(row) : null) : read;
}

function presentValueReader(type: DataType, column: Column): (row: number) => Value {
  if (column.kind === 'list') return listReader(type, column);
  if (column.kind === 'struct') {
    const readers = (shapeOf(type) as StructShape).fields.map((field, at) =>
      columnReader(field, column.fields[at]),
    );
    return (row) => readers.map((read) => read(row));
  }
  if (column.kind !== 'fixed') {
    const { offsets, data } = entriesOf(column);
    const codes = codesOf(column);
    return type.kind === 'string'
      ? (row) => decodeUtf8(data, offsets[codes[row]], offsets[codes[row] + 1])
      : (row) => new Uint8Array(data.subarray(offsets[codes[row]], offsets[codes[row] + 1]));
  }
  const { values } = column;
  const layout = layoutOf(type);
  if (layout === 'bits') return (row) => getBit(values as Uint8Array, row);
  const words = wordsPerRow(layout);
  return words === 1 ? (row) => values[row] : (row) => readWords(values as Int32Array, row * words, words);
}

function listReader(type: DataType, { offsets, elements }: ListColumn): (row: number) => Value {
  const sliceOf = (read: (element: number) => Value) => (row: number) => {
    const values = [];
    for (let element = offsets[row]; element < offsets[row + 1]; element++) values.push(read(element));
    return values;
  };
  if (type.kind !== 'map') return sliceOf(columnReader((shapeOf(type) as ListShape).element, elements));
  const [keys, values] = [type.key, type.value].map((part, at) =>
    sliceOf(columnReader(part, (elements as StructColumn).fields[at])),
  );
  return (row) => ({ keys: keys(row), values: values(row) });
}

export function batchToRows(types: readonly DataType[], batch: Batch): Value[][] {
  const readers = types.map((type, index) => columnReader(type, batch.columns[index]));
  return Array.from({ length: batch.length }, (_, row) => readers.map((read) => read(row)));
}
