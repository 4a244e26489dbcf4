import type { Config } from '../common/config.js';
import type { Origin, SparkError } from '../common/errors.js';
import type { DataType, Field } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { BatchCall } from './batch-call.js';
import type { Expression } from './expression.js';
import type { LogicalPlan } from './logical.js';
import type { SummaryPlan } from './summaries.js';

/**
 * A query as it was written, in SQL or with DataFrame calls. These are separate types from the resolved
 * plan, so that nothing after the analyzer can meet an unresolved name.
 */
export type UnresolvedPlan = Located & {
  /** Set on a DataFrame's plan, so that `df.col(name)` can say which side of a join it means. */
  readonly planId?: number;
} & (
    | { readonly kind: 'OneRow' }
    | SummaryPlan
    /** A view or CTE; or `format.path`, as in parquet.`a/b`. */
    | { readonly kind: 'Table'; readonly name: readonly string[] }
    | { readonly kind: 'Read'; readonly source: SourceDescription }
    /** `FROM 'file.csv'`: the format comes from the name, and the reader detects what it can. */
    | { readonly kind: 'File'; readonly path: string }
    | {
        readonly kind: 'TableFunction';
        readonly name: string;
        readonly callee?: Callee;
        readonly isSyntax?: boolean;
        readonly args: Expressions;
      }
    | { readonly kind: 'Values'; readonly rows: readonly Expressions[] }
    /** What only this program can give: its own data, or a plan whose schema comes from running its functions. */
    | {
        readonly kind: 'Deferred';
        readonly description: string;
        /** The plans and code that it is made of, so that an action finds the user's functions at once. */
        readonly uses: readonly object[];
        /** It only reads rows that the program holds, so they can be sent to a server. */
        readonly isData?: boolean;
        open(signal?: AbortSignal): Promise<LogicalPlan>;
      }
    /** A remote session's SQL, which only its server parses. It calls each of `tables` by that name. */
    | {
        readonly kind: 'Sql';
        readonly text: string;
        readonly positional: Expressions;
        readonly named: Readonly<Record<string, UnresolvedExpression>>;
        readonly tables: readonly NamedQuery[];
      }
    /** What a remote session's server has made, such as a command's rows. `open` gives the protocol's Relation. */
    | {
        readonly kind: 'ServerRelation';
        readonly description: string;
        open(signal?: AbortSignal): Promise<object>;
      }
    /** A plan whose names and settings keep the meaning they had when it was written. */
    | { readonly kind: 'Pinned'; readonly written: UnresolvedPlan; readonly environment: Environment }
    | {
        readonly kind: 'With';
        readonly definitions: readonly NamedQuery[];
        readonly child: UnresolvedPlan;
        readonly recursive?: boolean;
      }
    /** Names a relation, its columns, or both. With neither it is the boundary of a derived table. */
    | {
        readonly kind: 'SubqueryAlias';
        readonly child: UnresolvedPlan;
        readonly alias?: string;
        readonly columnNames?: readonly string[];
      }
    /** With an aggregate function among its expressions, this aggregates all rows. */
    | { readonly kind: 'Project'; readonly child: UnresolvedPlan; readonly expressions: Expressions }
    /** Replaces the columns of these names and appends the others. */
    | {
        readonly kind: 'WithColumns';
        readonly child: UnresolvedPlan;
        readonly names: readonly string[];
        readonly expressions: Expressions;
      }
    /** Leaves out every column of one of these names, and those that the expressions refer to. */
    | {
        readonly kind: 'Drop';
        readonly child: UnresolvedPlan;
        readonly columnNames: readonly string[];
        readonly expressions: Expressions;
      }
    | {
        readonly kind: 'WithColumnsRenamed';
        readonly child: UnresolvedPlan;
        readonly renames: readonly { readonly from: string; readonly to: string }[];
      }
    | { readonly kind: 'ToDF'; readonly child: UnresolvedPlan; readonly columnNames: readonly string[] }
    | { readonly kind: 'ToSchema'; readonly child: UnresolvedPlan; readonly schema: readonly Field[] }
    | { readonly kind: 'Filter'; readonly child: UnresolvedPlan; readonly condition: UnresolvedExpression }
    /** Keeps the rows that a user's function accepts. */
    | { readonly kind: 'FilterBy'; readonly child: UnresolvedPlan; readonly test: BatchCall }
    /**
     * `expressions` is the whole select list. HAVING without GROUP BY has no groupings. GROUP BY ALL, like ORDER BY
     * ALL, is the one Column `all`, since a column of that name comes first.
     */
    | {
        readonly kind: 'Aggregate';
        readonly child: UnresolvedPlan;
        readonly groupings: Expressions;
        readonly expressions: Expressions;
        readonly having?: UnresolvedExpression;
      }
    | { readonly kind: 'Distinct'; readonly child: UnresolvedPlan }
    /** Keeps one of the rows that agree in these columns. */
    | {
        readonly kind: 'Deduplicate';
        readonly child: UnresolvedPlan;
        readonly columnNames: readonly string[];
      }
    | {
        readonly kind: 'Join';
        readonly joinType: WrittenJoinType;
        readonly left: UnresolvedPlan;
        readonly right: UnresolvedPlan;
        readonly condition?: UnresolvedExpression;
        readonly using?: readonly string[] | 'natural';
        /** `right` may read the columns of `left`. A LATERAL that stands first in FROM means nothing. */
        readonly lateral?: boolean;
      }
    /** UNION ALL; plain UNION is a Distinct above it. */
    | {
        readonly kind: 'Union';
        readonly children: readonly UnresolvedPlan[];
        /** Matches the columns of two children by their names. */
        readonly byName?: boolean;
        readonly allowMissingColumns?: boolean;
      }
    | {
        readonly kind: 'SetOperation';
        readonly operator: 'intersect' | 'except';
        readonly all: boolean;
        readonly left: UnresolvedPlan;
        readonly right: UnresolvedPlan;
      }
    | {
        readonly kind: 'Sort';
        readonly child: UnresolvedPlan;
        readonly order: readonly SortItem[];
        readonly withinPartitions?: boolean;
      }
    /** DISTRIBUTE BY, where `by` is left out. CLUSTER BY is a Sort within partitions above it. */
    | {
        readonly kind: 'Repartition';
        readonly child: UnresolvedPlan;
        readonly expressions: Expressions;
        readonly by?: 'hash' | 'id' | 'roundRobin' | 'coalesce';
        readonly numPartitions?: number;
      }
    | {
        readonly kind: 'RepartitionByRange';
        readonly child: UnresolvedPlan;
        readonly order: readonly SortItem[];
        readonly numPartitions?: number;
      }
    /** Stands above the select list that it was written in. */
    | {
        readonly kind: 'Hint';
        readonly child: UnresolvedPlan;
        readonly name: string;
        readonly args: Expressions;
      }
    /** TABLESAMPLE by PERCENT or BUCKET; by ROWS it is a Limit. */
    | {
        readonly kind: 'Sample';
        readonly child: UnresolvedPlan;
        /** A row is kept if its random draw is below this, and at least `lowerBound`. */
        readonly fraction: number;
        readonly lowerBound?: number;
        readonly seed?: number;
        /** `fraction` is then how often a row comes on average. */
        readonly withReplacement?: boolean;
        /** Sorts each partition first. */
        readonly deterministicOrder?: boolean;
      }
    | {
        readonly kind: 'LateralView';
        readonly child: UnresolvedPlan;
        readonly generator: UnresolvedExpression;
        readonly outer: boolean;
        readonly alias: string;
        readonly columnNames: readonly string[];
      }
    /** Several pivot columns are one `struct`. Aggregates and values may have aliases. */
    | {
        readonly kind: 'Pivot';
        readonly child: UnresolvedPlan;
        readonly aggregates: Expressions;
        readonly column: UnresolvedExpression;
        readonly values: Expressions;
      }
    | {
        readonly kind: 'Unpivot';
        readonly child: UnresolvedPlan;
        readonly nameColumn: string;
        readonly valueColumns: readonly string[];
        /** Each gives one row, and has one column for each of `valueColumns`. */
        readonly groups: readonly { readonly columns: Expressions; readonly alias?: string }[];
        readonly includeNulls: boolean;
      }
    /**
     * The operators of pipe syntax that no other node expresses. `set` has one Alias. WHERE and ORDER BY are
     * a Filter and a Sort above a `boundary`, which hides the columns that earlier operators have left out.
     */
    | {
        readonly kind: 'Pipe';
        readonly operator: 'select' | 'extend' | 'set' | 'aggregate' | 'boundary';
        readonly child: UnresolvedPlan;
        readonly expressions: Expressions;
        readonly groupings?: Expressions;
      }
    | {
        readonly kind: 'Limit';
        readonly child: UnresolvedPlan;
        readonly count?: UnresolvedExpression;
        readonly offset?: UnresolvedExpression;
      }
  );

export type UnresolvedExpression = Located &
  (
    | { readonly kind: 'Literal'; readonly value: Value; readonly dataType: DataType }
    /** `DATE '2020-01-01'` and the timestamps, whose value depends on the session's time zone. */
    | { readonly kind: 'TypedLiteral'; readonly text: string; readonly dataType: DataType }
    /** SQL text that our parser refuses, and that a Spark Connect server may accept. */
    | { readonly kind: 'Unparsed'; readonly text: string; readonly error: SparkError }
    /** A part of an analysed plan, in what an optimizer rule of the user's builds on it. */
    | { readonly kind: 'Resolved'; readonly expression: Expression }
    /** A bare integer in GROUP BY or ORDER BY: a position in the select list, from 1. */
    | { readonly kind: 'Ordinal'; readonly position: number }
    /** A place among the columns of the scope. Only the analyzer writes it, for a column whose name may not be unique. */
    | { readonly kind: 'ColumnAt'; readonly index: number }
    | {
        readonly kind: 'Column';
        readonly name: readonly string[];
        readonly planId?: number;
        /** Only a hidden column of the source will do. */
        readonly isMetadata?: boolean;
      }
    | {
        readonly kind: 'Star';
        readonly qualifier: readonly string[];
        readonly planId?: number;
        /** Keeps only the columns whose whole names match this regular expression. */
        readonly pattern?: string;
        readonly except?: readonly (readonly string[])[];
      }
    /** `child[key]`; or `child.name`, where `child` is not itself a name and `key` is a string Literal. */
    | { readonly kind: 'Extract'; readonly child: UnresolvedExpression; readonly key: UnresolvedExpression }
    /** The struct `child` with the field at `path` set to `value`, or without that field. */
    | {
        readonly kind: 'UpdateField';
        readonly child: UnresolvedExpression;
        readonly path: readonly string[];
        readonly value?: UnresolvedExpression;
      }
    | { readonly kind: 'Lambda'; readonly parameters: readonly string[]; readonly body: UnresolvedExpression }
    /** `name => child`, among the arguments of a function. */
    | { readonly kind: 'NamedArgument'; readonly name: string; readonly child: UnresolvedExpression }
    /** `child AS (a, b)`, for a generator. */
    | { readonly kind: 'MultiAlias'; readonly child: UnresolvedExpression; readonly names: readonly string[] }
    /**
     * Stands only among the groupings of an Aggregate. An item of `sets` is a list of expressions, or under the
     * form `sets` also a list of one further GroupingSets. `GROUP BY a, b WITH ROLLUP` is `ROLLUP(a, b)`.
     */
    | {
        readonly kind: 'GroupingSets';
        readonly form: 'rollup' | 'cube' | 'sets';
        readonly sets: readonly Expressions[];
        /** In `GROUP BY a, b GROUPING SETS (...)`: the `a, b`. */
        readonly declared?: Expressions;
      }
    | { readonly kind: 'Alias'; readonly child: UnresolvedExpression; readonly name: string }
    /**
     * Functions and operators alike. The operators are `+ - * / % div || & | ^ ~ << >> >>> = <=> < <= > >=`,
     * `negative`, `positive`, `and` and `or` (two or more operands), `not`, `isnull`, `isnotnull`,
     * `in` (the value, then the list), `between`, `like` and `ilike` (an escape character may follow the
     * pattern). `<>`, NOT IN and their like are `not` around the plain form. `(a, b)` is `(,)`. `likeany`,
     * `likeall`, `notlikeany` and `notlikeall` take the value and then the patterns.
     */
    | {
        readonly kind: 'Function';
        readonly name: string;
        /** A user's function, called without being looked up. `name` then only names the column. */
        readonly callee?: Callee;
        /** Written as an operator or the like, or by the engine, so no registered function can take its place. */
        readonly isSyntax?: boolean;
        readonly args: Expressions;
        readonly distinct?: boolean;
        readonly filter?: UnresolvedExpression;
        /** Set by IGNORE NULLS, and false for RESPECT NULLS. */
        readonly ignoreNulls?: boolean;
        readonly withinGroup?: readonly SortItem[];
        /** The parser has replaced the name of a window by its definition. */
        readonly over?: WindowSpec;
      }
    | {
        readonly kind: 'Cast';
        readonly child: UnresolvedExpression;
        readonly dataType: DataType;
        readonly isTry: boolean;
      }
    /** `CASE x WHEN y` is written with the condition `x = y`. */
    | {
        readonly kind: 'Case';
        readonly conditions: Expressions;
        readonly results: Expressions;
        readonly otherwise?: UnresolvedExpression;
      }
    | { readonly kind: 'ScalarSubquery' | 'Exists'; readonly plan: UnresolvedPlan }
    | { readonly kind: 'InSubquery'; readonly values: Expressions; readonly plan: UnresolvedPlan }
  );

export type WrittenJoinType = 'inner' | 'cross' | 'left' | 'right' | 'full' | 'semi' | 'anti';

export interface SourceDescription {
  readonly format: string;
  /** Files, folders or globs. A `path` option is moved here. */
  readonly paths: readonly string[];
  /** Keys are as the user spelled them; sources ignore their case. */
  readonly options: Readonly<Record<string, string>>;
  readonly schema?: readonly Field[];
}

/** The settings and tables of one moment. */
export interface Environment {
  readonly config: Config;
  /** Remembers its result, so that the files of a source are listed once. */
  open(source: UnresolvedPlanOf<'Table' | 'Read' | 'File'>): Promise<OpenedSource>;
  currentDatabase(): Promise<string>;
  /** A session's environments have one, for the DataFrames whose columns depend on rows. */
  readonly collect?: Collector;
  userFunctions(): Promise<Callees>;
}

/** A FunctionDeclaration, of which this layer knows no more. */
export interface Callee {
  readonly name: string;
}

export interface Callees {
  readonly names: readonly string[];
  find(name: string): Callee | undefined;
}

export type Collector = (plan: LogicalPlan, signal?: AbortSignal) => Promise<Value[][]>;

export interface OpenedSource {
  readonly plan: LogicalPlan;
  /** The full name of a table or view. */
  readonly qualifier?: readonly string[];
}

export interface NamedQuery extends Located {
  readonly name: string;
  readonly columnNames?: readonly string[];
  readonly plan: UnresolvedPlan;
  /** MAX RECURSION LEVEL. */
  readonly maxLevels?: number;
}

export interface WindowSpec {
  readonly partitionBy: Expressions;
  readonly order: readonly SortItem[];
  readonly frame?: { readonly unit: 'rows' | 'range'; readonly start: FrameEdge; readonly end: FrameEdge };
}

/** Without an offset, `preceding` and `following` are UNBOUNDED. */
export interface FrameEdge {
  readonly side: 'preceding' | 'current' | 'following';
  readonly offset?: UnresolvedExpression;
}

export interface SortItem {
  readonly child: UnresolvedExpression;
  readonly ascending: boolean;
  readonly nullsFirst: boolean;
}

type Expressions = readonly UnresolvedExpression[];

export interface Located {
  readonly origin?: Origin;
}

export type UnresolvedPlanOf<Kind extends UnresolvedPlan['kind']> = UnresolvedPlan & { readonly kind: Kind };

export type UnresolvedExpressionOf<Kind extends UnresolvedExpression['kind']> = UnresolvedExpression & {
  readonly kind: Kind;
};
