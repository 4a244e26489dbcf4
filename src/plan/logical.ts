import type { Exact } from '../types/exact.js';
import type { Value } from '../types/value.js';
import type { Alias, Attribute, Expression, NamedExpression, SortOrder } from './expression.js';
import type { Table } from './table.js';

/** A resolved query. Views, CTEs, aliases, stars and HAVING are gone: the analyzer expands them. */
export type LogicalPlan =
  Relation | LocalRelation | Range | Project | Filter | Aggregate | Expand | Join | Union | Sort | Limit;

/** Reads some columns of a table: `output[i]` is the field at `columns[i]` in its schema. */
export interface Relation {
  readonly kind: 'Relation';
  readonly table: Table;
  readonly columns: readonly number[];
  readonly output: readonly Attribute[];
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
}

/** Skips `offset` rows and keeps the next `count`, which may be Infinity. */
export interface Limit {
  readonly kind: 'Limit';
  readonly child: LogicalPlan;
  readonly count: number;
  readonly offset: number;
}
