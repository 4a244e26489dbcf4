import type { RecordBatch, Table } from 'apache-arrow';
import { badArgument } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { isArrowData } from '../../datasources/arrow/is-arrow.js';
import { LocalTable } from '../../physical/driver-table.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import { definitionOf } from '../../rdd/api/base.js';
import { RDD } from '../../rdd/api/rdd.js';
import { rowTypeOf } from '../../types/infer.js';
import type { SessionState } from '../session-state.js';
import { timeZoneOf } from '../values.js';
import { deferredTable } from './deferred.js';
import { layoutOf, localTable, named, type Layout, type SchemaOrNames } from './local-data.js';
import { rddTable } from './rdds.js';

/** The plan behind `createDataFrame`. */
export function planOfData(session: SessionState, data: unknown, schema?: SchemaOrNames): UnresolvedPlan {
  const layout = layoutOf(schema);
  const timeZone = timeZoneOf(session.config);
  if (data instanceof RDD) {
    definitionOf(data, session.sparkContext, 'createDataFrame');
    return deferredTable('RDD', (signal) => rddTable(data, layout, timeZone, signal));
  }
  if (isArrowData(data)) return planOfArrow(data, layout);
  if (typeof data !== 'object' || data === null || !(Symbol.iterator in data))
    throw badArgument('NOT_ITERABLE', 'The data', 'an array of rows, an Arrow table or an RDD', data);
  const table = localTable(data as Iterable<unknown>, layout, timeZone);
  return heldRows(table.description, () => table);
}

function heldRows(description: string, make: () => LocalTable | Promise<LocalTable>): UnresolvedPlan {
  return { ...deferredTable(description, make), isData: true };
}

/** A schema names the columns by position, and casts them. */
function planOfArrow(data: RecordBatch | Table, { type, names }: Layout): UnresolvedPlan {
  const wanted = type && rowTypeOf(type).fields;
  if (wanted && wanted.length !== data.numCols) {
    const reason = `The schema has ${wanted.length} fields, but the Arrow table has ${data.numCols} columns.`;
    throw new SparkError('AXIS_LENGTH_MISMATCH', reason);
  }
  const child = heldRows('Arrow table', async () => {
    const [{ fieldsOfArrow }, { batchesOfArrow }] = await Promise.all([
      import('../../datasources/arrow/fields.js'),
      import('../../datasources/arrow/from-arrow.js'),
    ]);
    const what = 'the Arrow table';
    const fields = named(fieldsOfArrow(data.schema, what), wanted?.map((_, at) => String(at)) ?? names);
    const parts = 'batches' in data ? data.batches : [data];
    return new LocalTable(
      fields,
      parts.flatMap((part) => [...batchesOfArrow(part, [...fields.keys()], what)]),
    );
  });
  if (!wanted) return child;
  return {
    kind: 'Project',
    child,
    expressions: wanted.map(({ name, dataType }, at) => ({
      kind: 'Alias',
      name,
      child: { kind: 'Cast', child: { kind: 'Column', name: [String(at)] }, dataType, isTry: false },
    })),
  };
}
