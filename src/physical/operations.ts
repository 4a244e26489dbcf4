import type { Operation } from '../rdd/operation.js';
import { cacheOperations } from './caching/operations.js';
import { commandOperations } from './commands/operations.js';
import { awaitCalls } from './operations/await-calls.js';
import { datasetOperations } from './operations/datasets/map-rows.js';
import { buildTablePart } from './operations/join-building.js';
import { addLeftovers } from './operations/join-leftovers.js';
import { probeAndTell } from './operations/join-notes.js';
import { countRows, measure } from './operations/measuring.js';
import { mergeJoin } from './operations/merge-join.js';
import { keepLast, limitPartition, sortPartition } from './operations/ordering.js';
import { pickColumns } from './operations/pick-columns.js';
import { runProgram } from './operations/pipeline.js';
import { sampleKeys } from './operations/range-bounds.js';
import {
  joinPartitions,
  routeByHash,
  routeById,
  routeByRange,
  routeInTurn,
  routeWhole,
} from './operations/routing.js';
import { countThrough, readSplits, surveySplits } from './operations/sources.js';
import { limitGroups } from './operations/window/group-limit.js';
import { computeWindows } from './operations/window/windows.js';

/** Everything that a SQL stage can ask a task to do. */
export const sqlOperations: readonly Operation<never, never, unknown>[] = [
  readSplits,
  surveySplits,
  countThrough,
  runProgram,
  buildTablePart,
  addLeftovers,
  probeAndTell,
  routeWhole,
  routeByHash,
  routeById,
  routeByRange,
  routeInTurn,
  joinPartitions,
  sampleKeys,
  sortPartition,
  limitPartition,
  keepLast,
  computeWindows,
  limitGroups,
  mergeJoin,
  awaitCalls,
  pickColumns,
  measure,
  countRows,
  ...datasetOperations,
  ...cacheOperations,
  ...commandOperations,
];
