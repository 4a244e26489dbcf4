import type { AnyOperation } from '../operation.js';
import { fileOperations } from './files/operations.js';
import { keyedOperations } from './keyed/operations.js';
import { filterRecords, flatMapRecords, mapRecords } from './mapping.js';
import { decodeChunks, encodeChunks } from './transport.js';

/** Everything that a stage of a user's RDD can ask a task to do. */
export const recordOperations: readonly AnyOperation[] = [
  encodeChunks,
  decodeChunks,
  mapRecords,
  filterRecords,
  flatMapRecords,
  ...keyedOperations,
  ...fileOperations,
];
