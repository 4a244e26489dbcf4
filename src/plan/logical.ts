import type { Exact } from '../types/exact.js';
import type { Value } from '../types/value.js';
import type { BatchCall } from './batch-call.js';
import type { Alias, Attribute, Expression, Generator, NamedExpression, SortOrder } from './expression.js';
import type { Table } from './table.js';

/** A resolved query. Views, CTEs, aliases, stars and HAVING are gone: the analyzer expands them. */
export type LogicalPlan =
  | Relation
  | LocalRelation
  | Range
  | Project
  | Filter
  | Aggregate
  | Expand
  | Join
  | Union
  | Sort
  | Limit
  | Window
  | Generate
  | MapBatches
  | Repartition
  | Hint
  | Recursion
  | RecursionInput
  | Shared;

/** Reads some columns of a table: `output[i]` is the field at `columns[i]` in its schema. */
export interface Relation {
  readonly kind: 'Relation';
  readonly table: Table;
  readonly columns: readonly number[];
  readonly output: readonly Attribute[];
  /** The query reads no more than the first so many rows. */
  readonly enoughRows?: number;
}

/** Rows held in the plan. A query without FROM reads one row of no columns. */
export interface LocalRelation {
  readonly kind: 'LocalRelation';
  readonly rows: readonly (readonly Value[])[];
  readonly output: readonly Attribute[];
}

/** One BIGINT column that counts from `start` to just before `end`. */
export interface Range {
  readonly kind: 'Range';
  readonly start: Exact;
  readonly end: Exact;
  readonly step: Exact;
  readonly partitions?: number;
  readonly output: readonly Attribute[];
}

export interface Project {
  readonly kind: 'Project';
  readonly child: LogicalPlan;
  readonly expressions: readonly NamedExpression[];
}

export interface Filter {
  readonly kind: 'Filter';
  readonly child: LogicalPlan;
  readonly condition: Expression;
}

/**
 * Gives the keys and then the aggregates, each of which is an Alias directly around an AggregateCall;
 * arithmetic on them belongs in a Project above. Without keys it gives exactly one row. DISTINCT is an
 * Aggregate with keys alone.
 */
export interface Aggregate {
  readonly kind: 'Aggregate';
  readonly child: LogicalPlan;
  readonly keys: readonly NamedExpression[];
  readonly aggregates: readonly Alias[];
  /** Set by the optimizer at the end: the positions of the keys to shuffle by, if not all. It changes no row. */
  readonly shuffleKeys?: readonly number[];
}

/** Gives one row per projection for every input row. */
export interface Expand {
  readonly kind: 'Expand';
  readonly child: LogicalPlan;
  readonly projections: readonly (readonly Expression[])[];
  readonly output: readonly Attribute[];
}

/**
 * `semi` and `anti` give the left rows with and without a match. `mark` gives every left row and, in the
 * join's `mark` column (never null), whether it has one. `single` is `left` where a second match is an error.
 */
export type JoinType = 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti' | 'mark' | 'single';

/** Without a condition every pair of rows matches. */
export interface Join {
  readonly kind: 'Join';
  readonly joinType: JoinType;
  readonly left: LogicalPlan;
  readonly right: LogicalPlan;
  readonly condition?: Expression;
  readonly mark?: Attribute;
  /** `right` reads the columns of `left`, as OuterReferences. The optimizer removes this. */
  readonly lateral?: boolean;
}

/** UNION ALL. Children match `output`, which has ids of its own, by position and type. */
export interface Union {
  readonly kind: 'Union';
  readonly children: readonly LogicalPlan[];
  readonly output: readonly Attribute[];
}

export interface Sort {
  readonly kind: 'Sort';
  readonly child: LogicalPlan;
  readonly order: readonly SortOrder[];
  /** Sorts each partition on its own, as SORT BY does. */
  readonly withinPartitions?: boolean;
}

/** Skips `offset` rows and keeps the next `count`, which may be Infinity. */
export interface Limit {
  readonly kind: 'Limit';
  readonly child: LogicalPlan;
  readonly count: number;
  readonly offset: number;
}

/** Gives the child's columns and then the functions: Aliases around WindowCalls that partition and order alike. */
export interface Window {
  readonly kind: 'Window';
  readonly child: LogicalPlan;
  readonly functions: readonly Alias[];
}

/** Gives the child's columns and then the generator's, for each row that the generator makes of a row. */
export interface Generate {
  readonly kind: 'Generate';
  readonly child: LogicalPlan;
  readonly generator: Generator;
  readonly columns: readonly Attribute[];
}

/**
 * Runs a user's function over the batches of each partition, whose order it may rely on. It gives any number of rows
 * of `columns`; or, if it `appends`, each row of the child with `columns` after its own.
 */
export interface MapBatches {
  readonly kind: 'MapBatches';
  readonly child: LogicalPlan;
  readonly call: BatchCall;
  readonly args: readonly Expression[];
  /** What the function knows `args` by, if it reads them by name. Their own names do not outlast optimization. */
  readonly argNames?: readonly string[];
  readonly columns: readonly Attribute[];
  readonly appends: boolean;
}

/**
 * Moves rows to `count` partitions, or as many as suit their size: by the hash of the keys, by ranges of them (which
 * are then SortOrders), to the partition that the one key names, evenly, or by joining neighbouring partitions.
 */
export interface Repartition {
  readonly kind: 'Repartition';
  readonly child: LogicalPlan;
  readonly by: 'hash' | 'range' | 'id' | 'roundRobin' | 'coalesce';
  readonly keys: readonly Expression[];
  readonly count?: number;
}

/** Asks the nearest join above to treat this side in a certain way. It changes no row. */
export interface Hint {
  readonly kind: 'Hint';
  readonly child: LogicalPlan;
  readonly strategy: 'broadcast' | 'merge' | 'shuffle' | 'nestedLoop';
}

/**
 * The rows of `anchor`, then those that `step` makes of them, and so on until a round gives none. Both match
 * `output` by position and type.
 */
export interface Recursion {
  readonly kind: 'Recursion';
  readonly id: number;
  readonly anchor: LogicalPlan;
  readonly step: LogicalPlan;
  readonly output: readonly Attribute[];
  /** More rounds, or more rows, are an error. */
  readonly maxLevels: number;
  readonly maxRows: number;
  /** Set by the optimizer when the query reads no more rows than this. It takes the place of `maxRows`. */
  readonly enoughRows?: number;
}

/** Inside the step of the nearest Recursion that has this `id`: the rows of the round before. */
export interface RecursionInput {
  readonly kind: 'RecursionInput';
  readonly id: number;
  readonly output: readonly Attribute[];
}

/**
 * Reads rows that the query computes once for several readers: `output[i]` is the column at `columns[i]` in the output
 * of `source`. All nodes of one `id` have the same source. It is not a child, so nothing that holds for only one reader
 * can get into it. The optimizer makes these.
 */
export interface Shared {
  readonly kind: 'Shared';
  readonly id: number;
  readonly source: LogicalPlan;
  readonly columns: readonly number[];
  readonly output: readonly Attribute[];
}
