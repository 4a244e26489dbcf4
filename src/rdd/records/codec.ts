/** Every record that is shuffled, cached, spilled, collected or stored passes through here. */
import { messageOf, SparkError } from '../../common/errors.js';
import { damaged } from '../closures/format/bytes.js';
import { Reader } from '../closures/format/reader.js';
import { Writer } from '../closures/format/writer.js';
import { Untransportable } from '../closures/untransportable.js';
import { estimateSize } from './codec/size.js';

export { estimateSize };

/** Records as plain data. */
export interface EncodedRecords {
  /** Self-contained and versioned, so this alone is what a file stores. */
  readonly data: Uint8Array;
  readonly count: number;
  /** The length of `data`. */
  readonly bytes: number;
}

/** Throws TASK_NOT_SERIALIZABLE. */
export function encodeRecords(records: readonly unknown[]): EncodedRecords {
  const writer = new Writer();
  try {
    writer.records(records);
  } catch (error) {
    throw Untransportable.from(error).toSparkError('record', 'leave its thread or be stored');
  }
  const data = writer.finish();
  return { data, count: records.length, bytes: data.length };
}

/** Gives fresh objects on every call. `data` may have any alignment. */
export function decodeRecords<T = unknown>({ data }: Pick<EncodedRecords, 'data'>): T[] {
  try {
    const reader = new Reader(data);
    return reader.finish(reader.records()) as T[];
  } catch (error) {
    throw error instanceof SparkError ? error : damaged(`they are damaged (${messageOf(error)})`, error);
  }
}

export const recordCodec = {
  name: 'records',
  encode: encodeRecords,
  decode: (encoded: EncodedRecords): unknown[] => decodeRecords(encoded),
  sizeOf: estimateSize,
};
