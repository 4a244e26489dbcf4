import { deserialize, serialize } from 'node:v8';

/** Records as plain data. */
export interface EncodedRecords {
  /** Self-contained and versioned, so this alone is what a file stores. */
  readonly data: Uint8Array;
  readonly count: number;
  /** The length of `data`. */
  readonly bytes: number;
}

export function encodeRecords(records: readonly unknown[]): EncodedRecords {
  const data = serialize(records);
  return { data, count: records.length, bytes: data.length };
}

/** Gives fresh objects on every call. `data` may have any alignment. */
export function decodeRecords<T = unknown>({ data }: Pick<EncodedRecords, 'data'>): T[] {
  return deserialize(data) as T[];
}

/** Roughly how many bytes of heap the records take. */
export function estimateSize(records: readonly unknown[]): number {
  return records.length * 64;
}

export const recordCodec = {
  name: 'records',
  encode: encodeRecords,
  decode: (encoded: EncodedRecords): unknown[] => decodeRecords(encoded),
  sizeOf: estimateSize,
};
