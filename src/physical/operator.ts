import type { AggregateMode, ExpandStep, GenerateStep, ProbeStep } from '../codegen/pipeline.js';
import type { Batch } from '../columnar/column.js';
import type { KeyFilter } from '../columnar/key-filter.js';
import type { LiftedCall } from '../optimizer/async-lifter.js';
import type { BatchArgument, BatchCall } from '../plan/batch-call.js';
import type { Alias, Attribute, Expression, NamedExpression } from '../plan/expression.js';
import type * as logical from '../plan/logical.js';
import type { JoinType, LocalRelation, Range, Relation } from '../plan/logical.js';
import type { ScanPlan, ScanRequest } from '../plan/table.js';
import { readFields, type FieldTable } from '../plan/tree.js';
import type { RddNode, ShuffleSlice } from '../rdd/lineage.js';
import type { StoredSize } from '../rdd/storage/stored-chunks.js';
import type { Value } from '../types/value.js';

/** A physical plan: how a query will run. */
export type Operator =
  | Scan
  | LocalScan
  | RangeScan
  | Filter
  | Project
  | Expand
  | Generate
  | MapBatches
  | Window
  | WindowGroupLimit
  | AsyncCall
  | HashJoin
  | MergeJoin
  | HashAggregate
  | Exchange
  | Sort
  | Limit
  | Union
  | Coalesce
  | Shared
  | Recursion
  | RecursionInput;

export interface Partitioning {
  readonly count: number;
  /** When set, the hash of these columns, by id, decides a row's partition. */
  readonly hashedBy?: readonly number[];
  /** For each of those, the other columns that are known to equal it. */
  readonly alsoHashedBy?: readonly (readonly number[])[];
}

interface Base {
  readonly output: readonly Attribute[];
  readonly partitioning: Partitioning;
  /** What the planner expected. It sets this once the operator has been made. */
  estimatedRows?: number;
}

/** A test of a scan's column against rows that the query computes first: a join's keys, or a subquery's value. */
export interface RuntimeFilter {
  readonly column: Attribute;
  readonly test: 'in' | '=' | '<' | '<=' | '>' | '>=';
  readonly source: Expression;
  /** Whether the column is one that the table is partitioned by. */
  readonly prunes: boolean;
  readonly found?: { readonly keys: KeyFilter } | { readonly value: Value };
}

export interface Scan extends Base {
  readonly kind: 'Scan';
  readonly relation: Relation;
  readonly request: ScanRequest;
  readonly scan: ScanPlan;
  readonly runtimeFilters: readonly RuntimeFilter[];
  /** Whether the exchanges and tables that are made of it may serve an equal scan too. */
  readonly isReusable: boolean;
}

export interface LocalScan extends Base {
  readonly kind: 'LocalScan';
  readonly rows: LocalRelation['rows'];
}

export interface RangeScan extends Base {
  readonly kind: 'Range';
  readonly range: Range;
}

export interface Filter extends Base {
  readonly kind: 'Filter';
  readonly child: Operator;
  readonly condition: Expression;
}

export interface Project extends Base {
  readonly kind: 'Project';
  readonly child: Operator;
  readonly expressions: readonly NamedExpression[];
}

export interface Expand extends Base, ExpandStep {
  readonly child: Operator;
}

export interface Generate extends Base, GenerateStep {
  readonly child: Operator;
}

export interface MapBatches extends Base {
  readonly kind: 'MapBatches';
  readonly child: Operator;
  readonly call: BatchCall;
  readonly args: readonly BatchArgument[];
  readonly columns: readonly Attribute[];
}

/** Adds the functions, WindowCalls whose operands are all columns, to rows that are sorted for them. */
export interface Window extends Base {
  readonly kind: 'Window';
  readonly child: Operator;
  readonly functions: readonly Alias[];
}

/** Drops rows whose rank in their window partition is sure to be past the limit, though maybe not all of them. */
export interface WindowGroupLimit extends Base {
  readonly kind: 'WindowGroupLimit';
  readonly child: Operator;
  readonly partitionBy: readonly Attribute[];
  readonly order: readonly OrderKey[];
  readonly ranking: 'row_number' | 'rank' | 'dense_rank';
  readonly limit: number;
}

/** Adds a column: the results of a user's async function. */
export interface AsyncCall extends Base, LiftedCall {
  readonly kind: 'AsyncCall';
  readonly child: Operator;
}

/**
 * Streams `child` past a table of `build`'s rows: one table for all partitions when `broadcast`, and otherwise
 * one for each. Without keys it is a nested loop.
 */
export interface HashJoin extends Base {
  readonly kind: 'HashJoin';
  readonly joinType: JoinType;
  readonly buildSide: 'left' | 'right';
  readonly broadcast: boolean;
  readonly child: Operator;
  readonly build: Operator;
  readonly probe: ProbeStep;
  /** The build rows to give once the stream has ended. */
  readonly afterwards?: 'matched' | 'unmatched';
}

/** Both sides are partitioned alike and sorted by their keys, which are columns. */
export interface MergeJoin extends Omit<HashJoin, 'kind' | 'broadcast'> {
  readonly kind: 'MergeJoin';
}

export interface HashAggregate extends Base {
  readonly kind: 'HashAggregate';
  readonly mode: AggregateMode;
  readonly child: Operator;
  readonly keys: readonly NamedExpression[];
  readonly aggregates: readonly Alias[];
  /** An estimate for one partition. */
  readonly expectedGroups?: number;
}

export interface OrderKey {
  readonly column: Attribute;
  readonly ascending: boolean;
  readonly nullsFirst: boolean;
}

export type KeyRoute =
  | { readonly by: 'hash'; readonly keys: readonly Attribute[] }
  | { readonly by: 'range'; readonly order: readonly OrderKey[] };

/** A shuffle that has been written. */
export interface Stage {
  readonly shuffle: RddNode<Batch>;
  readonly sizeOf: (slice: ShuffleSlice) => StoredSize;
  /** The partitions in which it is read, and why if those are not the ones that it was written for. */
  readonly slices: readonly ShuffleSlice[];
  readonly reading?: 'coalesced' | 'skewed' | 'local';
}

export interface Exchange extends Base {
  readonly kind: 'Exchange';
  readonly child: Operator;
  readonly stage?: Stage;
  /**
   * `single` keeps the order of the child's partitions, and may name the route that more rows would take. `none` only
   * stores the rows, so that they can be measured.
   */
  readonly route:
    | { readonly by: 'none' }
    | { readonly by: 'single'; readonly otherwise?: KeyRoute }
    | { readonly by: 'roundRobin' }
    | { readonly by: 'id'; readonly key: Attribute }
    | KeyRoute;
}

/** Sorts each partition and keeps its first `limit` rows. */
export interface Sort extends Base {
  readonly kind: 'Sort';
  readonly child: Operator;
  readonly order: readonly OrderKey[];
  readonly limit: number;
}

/** Applies to each partition. */
export interface Limit extends Base {
  readonly kind: 'Limit';
  readonly child: Operator;
  readonly count: number;
  readonly offset: number;
}

export interface Union extends Base {
  readonly kind: 'Union';
  readonly children: readonly Operator[];
}

/** Joins neighbouring partitions without a shuffle. */
export interface Coalesce extends Base {
  readonly kind: 'Coalesce';
  readonly child: Operator;
}

/** Reads some columns of `child`, which is computed once for all readers of this `id`. */
export interface Shared extends Base, Pick<logical.Shared, 'kind' | 'id' | 'columns'> {
  readonly child: Operator;
}

/** Runs a job for each round, and gives the rows of all rounds in one partition. */
export interface Recursion
  extends Base, Pick<logical.Recursion, 'kind' | 'id' | 'maxLevels' | 'maxRows' | 'enoughRows'> {
  readonly anchor: Operator;
  readonly step: Operator;
  /** The step of a round, counted from 0. It is `step` unless that draws random numbers. */
  stepAt(round: number): Operator;
}

export interface RecursionInput extends Base, logical.RecursionInput {}

const childFields: FieldTable<Operator> = {
  Scan: [],
  LocalScan: [],
  Range: [],
  Filter: ['child'],
  Project: ['child'],
  Expand: ['child'],
  Generate: ['child'],
  MapBatches: ['child'],
  Window: ['child'],
  WindowGroupLimit: ['child'],
  AsyncCall: ['child'],
  HashJoin: ['child', 'build'],
  MergeJoin: ['child', 'build'],
  HashAggregate: ['child'],
  Exchange: ['child'],
  Sort: ['child'],
  Limit: ['child'],
  Union: ['children'],
  Coalesce: ['child'],
  Shared: ['child'],
  Recursion: ['anchor', 'step'],
  RecursionInput: [],
};

export function inputsOf(operator: Operator): Operator[] {
  return readFields(operator, childFields[operator.kind]);
}

export function positionOf(operator: Operator, column: Attribute): number {
  return operator.output.findIndex(({ id }) => id === column.id);
}
