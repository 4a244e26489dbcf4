import { takeRows } from '../../../columnar/batch-builder.js';
import {
  bitmapBytes,
  layoutOf,
  wordsPerRow,
  type BytesColumn,
  type FixedColumn,
} from '../../../columnar/column.js';
import type { DataType } from '../../../types/data-type.js';
import { WIDE_DECIMAL_BYTES } from './schema.js';
import type { ShreddedLeaf } from './shred.js';

/** Repeated runs behind their length in bytes, as a version 1 page has its levels. A level takes one byte. */
function encodeLevels(levels: Uint8Array): Uint8Array {
  const bytes = [0, 0, 0, 0];
  for (let start = 0, end = 0; start < levels.length; start = end) {
    while (end < levels.length && levels[end] === levels[start]) end++;
    let header = (end - start) * 2;
    for (; header >= 128; header >>>= 7) bytes.push((header & 127) | 128);
    bytes.push(header, levels[start]);
  }
  const encoded = Buffer.from(bytes);
  encoded.writeUInt32LE(bytes.length - 4);
  return encoded;
}

function withLengths({ length, offsets, data }: BytesColumn): Uint8Array {
  const bytes = Buffer.allocUnsafe(offsets[length] + length * 4);
  for (let row = 0, at = 0; row < length; row++) {
    at = bytes.writeUInt32LE(offsets[row + 1] - offsets[row], at);
    for (let from = offsets[row]; from < offsets[row + 1]; from++) bytes[at++] = data[from];
  }
  return bytes;
}

function plainValues(type: DataType, dense: BytesColumn | FixedColumn): Uint8Array {
  if (dense.kind === 'bytes') return withLengths(dense);
  const layout = layoutOf(type);
  if (layout === 'bits') return (dense.values as Uint8Array).subarray(0, bitmapBytes(dense.length));
  const used = dense.values.subarray(0, dense.length * wordsPerRow(layout));
  const { buffer, byteOffset, byteLength } =
    layout === 'int8' || layout === 'int16' ? Int32Array.from(used) : used;
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  if (layout !== 'int128') return bytes;
  for (let at = 0; at < byteLength; at += WIDE_DECIMAL_BYTES)
    bytes.subarray(at, at + WIDE_DECIMAL_BYTES).reverse();
  return bytes;
}

/** The body of a data page, and how many of its entries are values. */
export function encodePage(type: DataType, leaf: ShreddedLeaf): { body: Buffer; present: number } {
  const rows = leaf.rows.filter((row) => row >= 0);
  const [dense] = takeRows([type], { length: leaf.column.length, columns: [leaf.column] }, rows).columns;
  const levels = [...(leaf.maxRepetition > 0 ? [leaf.repetitions] : []), leaf.definitions].map(encodeLevels);
  return {
    body: Buffer.concat([...levels, plainValues(type, dense as BytesColumn | FixedColumn)]),
    present: rows.length,
  };
}
