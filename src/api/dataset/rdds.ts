/** DataFrames as RDDs, and RDDs as tables. */
import type { Batch } from '../../columnar/column.js';
import { DriverTable } from '../../physical/driver-table.js';
import {
  batchesToRecords,
  recordsToBatches,
  type RecordImport,
} from '../../physical/operations/datasets/records.js';
import type { ScanPlan, ScanRequest, TableStatistics } from '../../plan/table.js';
import type { RecordNode } from '../../rdd/api/definition.js';
import type { RDD } from '../../rdd/api/rdd.js';
import type { JobScope } from '../../rdd/engine.js';
import { pipe, type RddNode } from '../../rdd/lineage.js';
import type { Field } from '../../types/data-type.js';
import { inferType, rowTypeOf } from '../../types/infer.js';
import type { Query } from '../query.js';
import { sessionMapping } from '../values.js';
import { named, type Layout } from './local-data.js';
import { sampleOf } from './sampling.js';

/** Row objects, or if `isBare` the values of the only column. */
export function rddOf<T>(source: Query, method: string, isBare = false): RDD<T> {
  // Analysing a query that is written now waits for the commands so far, and for none that may wait for this RDD.
  const query = source.derive((child) => child);
  const session = query.session.local(method);
  const mapping = sessionMapping(session.config);
  return session.sparkContext.source<T>({
    method,
    async build({ job, broadcasts }) {
      const { output, execution } = await job.race(session.analyze(query, undefined, job.signal));
      const batches = await execution.buildIn(job.scope, job.signal);
      for (const [id, value] of job.scope.broadcasts) broadcasts.set(id, value);
      const args = output.map((column, position) => ({ ...column, position }));
      return pipe(batchesToRecords, { args, isBare, mapping }, [batches]) as RecordNode<T>;
    },
  });
}

/** Large enough that the records are read on threads and are not broadcast. */
const UNKNOWN_ROW_COUNT = 10_000_000;

class RddTable extends DriverTable {
  readonly format = 'ExistingRDD';
  readonly description: string;
  readonly statistics: TableStatistics;
  private readonly broadcasts: ReadonlyMap<number, unknown>;

  constructor(
    readonly schema: readonly Field[],
    private readonly target: RecordImport,
    private readonly node: RecordNode<unknown>,
    scope: JobScope,
  ) {
    super();
    this.description = node.label ?? 'RDD';
    this.statistics = { rowCount: UNKNOWN_ROW_COUNT, columns: schema.map(() => ({})) };
    this.broadcasts = new Map(scope.broadcasts);
  }

  planScan({ columns }: ScanRequest): ScanPlan {
    const splits = [...Array(this.node.partitionCount).keys()];
    return { shared: { ...this.target, wanted: columns }, splits, summary: `partitions: ${splits.length}` };
  }

  read({ shared }: ScanPlan, scope: JobScope): RddNode<Batch> {
    for (const [id, value] of this.broadcasts) scope.broadcasts.set(id, value);
    return pipe(recordsToBatches, shared as RecordImport, [this.node]);
  }
}

export function rddTable(
  rdd: RDD<unknown>,
  { type, names }: Layout,
  timeZone: string,
  signal?: AbortSignal,
): Promise<DriverTable> {
  return rdd.act({
    method: 'createDataFrame',
    options: signal,
    async run({ job, node }) {
      const request = { what: 'the RDD', isSample: true, hasTuples: true, names };
      const rowType = rowTypeOf(type ?? inferType(await sampleOf(job.scope, node, true), request));
      const target: RecordImport = {
        ...rowType,
        timeZone,
        fieldsFrom: type ? 'schema' : 'sample',
        origin: 'The RDD has',
      };
      return new RddTable(named(rowType.fields, names), target, node, job.scope);
    },
  });
}
