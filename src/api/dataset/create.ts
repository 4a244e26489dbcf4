import { badArgument } from '../../common/arguments.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import type { SessionState } from '../session-state.js';
import { timeZoneOf } from '../values.js';
import { deferredTable } from './deferred.js';
import { localTable, type SchemaOrNames } from './local-data.js';

/** The plan behind `createDataFrame`. */
export function planOfData(session: SessionState, data: unknown, schema?: SchemaOrNames): UnresolvedPlan {
  if (typeof data !== 'object' || data === null || !(Symbol.iterator in data))
    throw badArgument('NOT_ITERABLE', 'The data', 'an array of rows, an Arrow table or an RDD', data);
  const rows = Array.isArray(data) ? data : [...(data as Iterable<unknown>)];
  const table = localTable(rows, schema, timeZoneOf(session.config));
  return deferredTable(table.description, () => table);
}
