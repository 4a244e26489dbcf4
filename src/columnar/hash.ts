import type { DataType } from '../types/data-type.js';
import { viewOf } from './bytes.js';
import {
  BATCH_ROWS,
  codesOf,
  entriesOf,
  getBit,
  layoutOf,
  type Batch,
  type Column,
  type FixedColumn,
} from './column.js';
import { keyColumn } from './key-bytes.js';
import { doubleWord } from './words.js';

// A row's hash is finishHash(mixHash(...mixHash(0, digest1)..., digestN)), where each key has a 32-bit digest
// and a null's is 0. Generated code and `hashRows` must agree, so both are made of these functions.

export function mixHash(hash: number, digest: number): number {
  const product = Math.imul(hash ^ digest, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function finishHash(hash: number): number {
  const product = Math.imul(hash, 0x85ebca6b);
  return product ^ (product >>> 16);
}

/** Folds one more word of a wide value into its digest, which starts as its first word. */
export function digestWord(digest: number, word: number): number {
  return (Math.imul(digest, 0x2c1b3c6d) + word) | 0;
}

export function digestBytes(data: Uint8Array, start: number, end: number): number {
  let digest = end - start;
  for (; start + 4 <= end; start += 4) {
    digest = mixHash(
      digest,
      data[start] | (data[start + 1] << 8) | (data[start + 2] << 16) | (data[start + 3] << 24),
    );
  }
  while (start < end) digest = digestWord(digest, data[start++]);
  return digest;
}

/** Serves batches of the usual sizes. */
const scratch = new Int32Array(BATCH_ROWS * 8);

/** The hash of each row of these key columns, at the start of `target` if that is given. */
export function hashRows(
  types: readonly DataType[],
  columns: readonly Column[],
  length: number,
  target?: Int32Array,
): Int32Array {
  const hashes = target?.subarray(0, length).fill(0) ?? new Int32Array(length);
  const digests = length <= scratch.length ? scratch.subarray(0, length) : new Int32Array(length);
  columns.forEach((column, index) => {
    digestColumn(types[index], column, digests);
    mixColumn(hashes, digests, column.validity);
  });
  finishHashes(hashes);
  return hashes;
}

export interface HashKey {
  /** The key's position among the batch's columns. */
  readonly column: number;
  readonly dataType: DataType;
}

/** `hashRows` of some columns of a batch. */
export function hashKeys(
  { columns, length }: Batch,
  keys: readonly HashKey[],
  target?: Int32Array,
): Int32Array {
  return hashRows(
    keys.map(({ dataType }) => dataType),
    keys.map(({ column }) => columns[column]),
    length,
    target,
  );
}

function finishHashes(hashes: Int32Array): void {
  for (let row = 0; row < hashes.length; row++) hashes[row] = finishHash(hashes[row]);
}

function mixColumn(hashes: Int32Array, digests: Int32Array, validity: Uint8Array | null): void {
  if (validity !== null)
    for (let row = 0; row < hashes.length; row++) digests[row] &= -((validity[row >> 3] >> (row & 7)) & 1);
  for (let row = 0; row < hashes.length; row++) hashes[row] = mixHash(hashes[row], digests[row]);
}

function digestColumn(type: DataType, column: Column, digests: Int32Array): void {
  const layout = layoutOf(type);
  if (layout === 'nested') return digestStrings(keyColumn(type, column), digests);
  if (layout === 'bytes') return digestStrings(column, digests);
  const { values } = column as FixedColumn;
  switch (layout) {
    case 'bits':
      for (let row = 0; row < digests.length; row++) digests[row] = +getBit(values as Uint8Array, row);
      return;
    case 'float32':
    case 'float64':
      for (let row = 0; row < digests.length; row++) {
        digests[row] = digestWord(doubleWord(values[row], 0), doubleWord(values[row], 1));
      }
      return;
    case 'int64':
      return digestPairs(values as Int32Array, digests);
    case 'int128':
      return digestWide(values as Int32Array, 4, digests);
    default:
      digests.set(values.subarray(0, digests.length));
  }
}

function digestPairs(values: Int32Array, digests: Int32Array): void {
  for (let row = 0; row < digests.length; row++)
    digests[row] = digestWord(values[row * 2], values[row * 2 + 1]);
}

function digestWide(values: Int32Array, words: number, digests: Int32Array): void {
  for (let row = 0, at = 0; row < digests.length; row++) {
    let digest = values[at++];
    for (let word = 1; word < words; word++) digest = digestWord(digest, values[at++]);
    digests[row] = digest;
  }
}

function digestStrings(column: Column, digests: Int32Array): void {
  const { offsets, data, length } = entriesOf(column);
  if (length === 0) return;
  const codes = codesOf(column);
  if (length * 2 <= digests.length) {
    const ofEntries = new Int32Array(length);
    digestStrings(entriesOf(column), ofEntries);
    for (let row = 0; row < digests.length; row++) digests[row] = ofEntries[codes[row]];
    return;
  }
  const view = viewOf(data);
  for (let row = 0; row < digests.length; row++) {
    digests[row] = digestView(view, offsets[codes[row]], offsets[codes[row] + 1]);
  }
}

/** The same as `digestBytes`, reading a word at a time. */
function digestView(view: DataView, start: number, end: number): number {
  let digest = end - start;
  for (; start + 4 <= end; start += 4) digest = mixHash(digest, view.getInt32(start, true));
  while (start < end) digest = digestWord(digest, view.getUint8(start++));
  return digest;
}

/** The smallest power of two that is at least `count`. */
export function powerOfTwoAtLeast(count: number): number {
  return count <= 1 ? 1 : 2 ** (32 - Math.clz32(count - 1));
}
