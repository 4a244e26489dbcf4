/** Inside keyed operations pairs lie in two columns, which saves an object for each and encodes well. */
import { describeValue } from '../../../common/arguments.js';
import { SparkError } from '../../../common/errors.js';
import { CHUNK_BYTES, CHUNK_RECORDS } from '../chunks.js';
import { decodeRecords, encodeRecords, estimateSize, type EncodedRecords } from '../codec.js';

export type AnyPair = [key: unknown, value: unknown];

export interface Block {
  readonly keys: unknown[];
  readonly values: unknown[];
  /** In a spill of several inputs, the one that each row came from. */
  readonly sides?: number[];
}

export interface EncodedBlock {
  readonly keys: EncodedRecords;
  readonly values: EncodedRecords;
  readonly sides?: number[];
}

/** What a keyed operation reads: records if they were in place already, and otherwise what a shuffle brought. */
export type KeyedChunk = unknown[] | EncodedBlock;

/** How an operation finds the keys in its records. */
export interface Keying {
  /** The public method, for errors. */
  readonly method: string;
  /** Each record is a key, with null for its value. */
  readonly wholeRecords?: boolean;
}

/** How many rows of that size make a chunk. */
export function rowsPerChunk(rowBytes: number, chunkBytes = CHUNK_BYTES): number {
  return Math.max(1, Math.min(CHUNK_RECORDS, Math.floor(chunkBytes / (rowBytes || 1))));
}

export function asPair(record: unknown, method: string): AnyPair {
  if (Array.isArray(record) && record.length === 2) return record as AnyPair;
  throw notAPair(record, method);
}

function notAPair(record: unknown, method: string): SparkError {
  return new SparkError(
    'NOT_A_PAIR',
    `${method}() needs records that are [key, value] pairs, but met ${describeValue(record)}. ` +
      'Make pairs first, with keyBy() or map().',
  );
}

export function blockOf(chunk: KeyedChunk, { method, wholeRecords }: Keying): Block {
  if (!Array.isArray(chunk)) return decodeBlock(chunk);
  const values = new Array<unknown>(chunk.length);
  if (wholeRecords) return { keys: chunk, values: values.fill(null) };
  const keys = new Array<unknown>(chunk.length);
  for (let row = 0; row < chunk.length; row++) {
    const pair = asPair(chunk[row], method);
    keys[row] = pair[0];
    values[row] = pair[1];
  }
  return { keys, values };
}

export function pairsOf({ keys, values }: Block): AnyPair[] {
  const pairs = new Array<AnyPair>(keys.length);
  for (let row = 0; row < keys.length; row++) pairs[row] = pairOf(keys[row], values[row]);
  return pairs;
}

export function pairOf(key: unknown, value: unknown): AnyPair {
  return [key, value];
}

export function encodeBlock({ keys, values, sides }: Block): EncodedBlock {
  return { keys: encodeRecords(keys), values: encodeRecords(values), sides };
}

export function decodeBlock({ keys, values, sides }: EncodedBlock): Block {
  return { keys: decodeRecords(keys), values: decodeRecords(values), sides };
}

export function sizeOfBlock({ keys, values }: Block): number {
  return estimateSize(keys) + estimateSize(values);
}

export function sliceBlock({ keys, values, sides }: Block, start: number, end?: number): Block {
  return { keys: keys.slice(start, end), values: values.slice(start, end), sides: sides?.slice(start, end) };
}

/** The rows that `order` lists, or else all, in blocks of `rows`. */
export function* blocksInOrder(all: Block, order: Int32Array | undefined, rows: number): Generator<Block> {
  for (let start = 0; start < all.keys.length; start += rows) {
    if (!order) {
      yield sliceBlock(all, start, start + rows);
      continue;
    }
    const picked = order.subarray(start, start + rows);
    yield { keys: gather(all.keys, picked), values: gather(all.values, picked) };
  }
}

export function gather(column: readonly unknown[], rows: Int32Array): unknown[] {
  const gathered = new Array<unknown>(rows.length);
  for (let index = 0; index < rows.length; index++) gathered[index] = column[rows[index]];
  return gathered;
}
