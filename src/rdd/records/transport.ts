import type { Operation } from '../operation.js';
import { fullChunks } from './chunks.js';
import { decodeRecords, encodeRecords, type EncodedRecords } from './codec.js';

/** Makes plain data of records that are on their way to the driver. */
export const encodeChunks: Operation<undefined, unknown[], EncodedRecords> = {
  name: 'records.encode',
  async *run(_, [input]) {
    for await (const chunk of fullChunks(input)) yield encodeRecords(chunk);
  },
};

export const decodeChunks: Operation<undefined, EncodedRecords, unknown[]> = {
  name: 'records.decode',
  async *run(_, [input]) {
    for await (const chunk of input) yield await decodeRecords(chunk);
  },
};
