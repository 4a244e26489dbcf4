import type { Operation } from '../operation.js';
import { fullChunks } from './chunks.js';
import { decodeRecords, encodeRecords, type EncodedRecords } from './codec.js';
import { chunkStep } from './flow.js';

/** Makes plain data of records that are on their way to the driver. */
export const encodeChunks: Operation<undefined, unknown[], EncodedRecords> = {
  name: 'records.encode',
  async *run(_, [input]) {
    for await (const chunk of fullChunks(input)) yield encodeRecords(chunk);
  },
};

/** Each input chunk is one EncodedRecords. Every task decodes its own copy, which it is free to change. */
export const decodeChunks = chunkStep<undefined, EncodedRecords, unknown>(
  'records.decode',
  () =>
    ([encoded]) =>
      decodeRecords(encoded),
);
