import type { AnyOperation } from '../operation.js';
import { concatenate, crossRecords, numberRecords, zipRecords } from './combining.js';
import { dealRecords, mergeNeighbours } from './dealing.js';
import { fileOperations } from './files/operations.js';
import { foldRecords } from './folding.js';
import { keyedOperations } from './keyed/operations.js';
import { filterRecords, flatMapRecords, mapRecords } from './mapping.js';
import { countBuckets, countRecords, measureNumbers, sumNumbers } from './numbers.js';
import { sampleCell, sampleWithReplacement } from './sampling.js';
import { drawRecords, firstRecords, markRecords, rankRecords } from './selecting.js';
import { countOut } from './sources.js';
import { decodeChunks, encodeChunks } from './transport.js';
// Closures name these classes, so every thread must have loaded them.
import './variables/accumulator.js';
import './variables/broadcast.js';
import './variables/task-context.js';
import { callOnPartitions, glomRecords } from './whole-partitions.js';

/** Everything that a stage of a user's RDD can ask a task to do. */
export const recordOperations: readonly AnyOperation[] = [
  ...[encodeChunks, decodeChunks, countOut],
  ...[mapRecords, filterRecords, flatMapRecords, callOnPartitions, glomRecords],
  ...[concatenate, crossRecords, numberRecords, zipRecords, dealRecords, mergeNeighbours],
  ...[sampleCell, sampleWithReplacement, drawRecords, firstRecords, markRecords, rankRecords],
  ...[foldRecords, countBuckets, countRecords, measureNumbers, sumNumbers],
  ...keyedOperations,
  ...fileOperations,
];
