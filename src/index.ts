import { monitors } from './api/monitor.js';
import { connections } from './api/remote/server.js';
import { clusters } from './rdd/executors/remote-executor.js';

export type { CollectOptions, ShowOptions } from './api/actions.js';
export type { SparkSessionBuilder } from './api/builder.js';
export type { Catalog, CreateTableOptions } from './api/catalog.js';
export type { CatalogInfo, ColumnInfo, DatabaseInfo, FunctionInfo, TableInfo } from './api/catalog-info.js';
export { Column } from './api/column.js';
export { DataFrame } from './api/data-frame.js';
export type { CogroupedData } from './api/dataset/arrow-groups.js';
export type { KeyValueGroupedDataset } from './api/dataset/key-value-grouped.js';
export type { RowOf } from './api/dataset/row-types.js';
export type { DataSource, DataSourceRegistration, SourceRequest, SourceWrite } from './api/data-sources.js';
export type { DeclaredFunction } from './api/extensions/declared-function.js';
export type { ExpressionView } from './api/extensions/expression-view.js';
export type { SessionExtensions } from './api/extensions/extensions.js';
export type { PlanView, SortKeyView } from './api/extensions/plan-view.js';
export type { OptimizerRule } from './api/extensions/rule.js';
export type { LocalCheckpointOptions } from './api/frame/keeping.js';
export type { SampleOptions, UnionByNameOptions } from './api/frame/row-methods.js';
export * as functions from './api/functions/index.js';
export type { GroupedData } from './api/grouped-data.js';
export type { DataFrameNaFunctions, DropNaOptions } from './api/summaries/na.js';
export type { DataFrameStatFunctions } from './api/summaries/stat.js';
export type { JoinType } from './api/joins.js';
export type { DataFrameReader } from './api/reader.js';
export type { RuntimeConfig } from './api/runtime-config.js';
export { SparkSession } from './api/session.js';
export type { SortOptions } from './api/sort-keys.js';
export type { SqlResult } from './api/sql-result.js';
export {
  ArrayType,
  BinaryType,
  BooleanType,
  ByteType,
  CalendarIntervalType,
  DataType,
  DateType,
  DayTimeIntervalType,
  DecimalType,
  DoubleType,
  FloatType,
  IntegerType,
  LongType,
  MapType,
  NullType,
  ShortType,
  StringType,
  StructField,
  StructType,
  TimestampNTZType,
  TimestampType,
  YearMonthIntervalType,
} from './api/types.js';
export type { Aggregator, UserDefinedAggregate } from './api/functions/udaf.js';
export type { TableValuedFunction, UDTFRegistration } from './api/table-functions.js';
export type { UserDefinedTableFunction } from './api/user-table-function.js';
export type { UDFRegistration } from './api/udf-registration.js';
export type { UdfOptions, UserDefinedFunction } from './api/user-function.js';
export { Window, WindowSpec } from './api/window.js';
export type { DataFrameWriter } from './api/writer.js';
export type { ActionOptions } from './common/arguments.js';
export { SparkError } from './common/errors.js';
export type {
  SourceFilter,
  SourceReader,
  SourceRows,
  SourceScan,
} from './datasources/registered/interface.js';
export type { Ordering } from './rdd/api/actions.js';
export type { BoundedDouble } from './rdd/api/approximate.js';
export type { Pair } from './rdd/api/base.js';
export type { PipeOptions, SaveTextOptions } from './rdd/api/file-methods.js';
export type { TextFileOptions } from './rdd/api/file-sources.js';
export type { RDDInfo } from './rdd/api/job-control.js';
export type { JobOptions } from './rdd/api/job.js';
export type { Fractions } from './rdd/api/keyed/fractions.js';
export type { Partitioning } from './rdd/api/keyed/placement.js';
export { RDD } from './rdd/api/rdd.js';
export { SparkContext } from './rdd/api/spark-context.js';
export { StorageLevel } from './rdd/api/storage-level.js';
export type { SparkListener, TaskMetrics } from './rdd/events.js';
export { HashPartitioner, Partitioner, RangePartitioner } from './rdd/records/keyed/partitioners.js';
export type { PartitionIterator } from './rdd/records/partition-iterator.js';
export { StatCounter } from './rdd/records/stat-counter.js';
export { Accumulator, type AccumulatorParam } from './rdd/records/variables/accumulator.js';
export { Broadcast } from './rdd/records/variables/broadcast.js';
export { TaskContext } from './rdd/records/variables/task-context.js';

// Loaded only by a remote session.
connections.open = async (address) => (await import('./connect/open.js')).open(address);
// Loaded only by a session that has a UI or an event log.
monitors.start = async (feed) => (await import('./ui/monitor.js')).startMonitor(feed);
// Loaded only by a session whose master is a Redis server.
clusters.load = async () => (await import('./cluster/driver/queue-executor.js')).QueueExecutor;
