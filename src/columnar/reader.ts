import type { DataType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { decodeUtf8 } from './bytes.js';
import { codesOf, entriesOf, getBit, layoutOf, wordsPerRow, type Batch, type Column } from './column.js';
import { readWords } from './words.js';

/** Reads single values, for handing results to the user. Hot loops read the buffers instead. */
export function columnReader(type: DataType, column: Column): (row: number) => Value {
  const read = presentValueReader(type, column);
  const { validity } = column;
  return validity ? (row) => (getBit(validity, row) ? read(row) : null) : read;
}

function presentValueReader(type: DataType, column: Column): (row: number) => Value {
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

export function batchToRows(types: readonly DataType[], batch: Batch): Value[][] {
  const readers = types.map((type, index) => columnReader(type, batch.columns[index]));
  return Array.from({ length: batch.length }, (_, row) => readers.map((read) => read(row)));
}
