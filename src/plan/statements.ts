import type { Field } from '../types/data-type.js';
import type { Located, UnresolvedExpression, UnresolvedPlan } from './unresolved.js';

export type ExplainMode = 'simple' | 'extended' | 'cost' | 'codegen' | 'formatted' | 'analyze';

export type Statement =
  | (Located &
      (
        | { readonly kind: 'Query'; readonly plan: UnresolvedPlan }
        | { readonly kind: 'Explain'; readonly mode: ExplainMode; readonly plan: UnresolvedPlan }
      ))
  | SettingCommand
  | Command;

/** These take effect at the call, as `spark.conf` does. */
export type SettingCommand = Located &
  (
    | { readonly kind: 'Set'; readonly key: string; readonly value: string }
    /** Without a key, those that have been set. */
    | { readonly kind: 'ShowSettings'; readonly key?: string }
    | { readonly kind: 'Reset'; readonly key?: string }
  );

/** These run one after another, in the order of the calls. */
export type Command = Located & (DatabaseCommand | TableCommand | ViewCommand | Maintenance | Inquiry);

export type CommandOf<Kind extends Command['kind']> = Command & { readonly kind: Kind };

/** The parts of a dotted name. */
export type Name = readonly string[];

export type Properties = Readonly<Record<string, string>>;

export interface Notes {
  readonly comment?: string;
  readonly properties: Properties;
}

/** A column of a table. Its type is STRING where it has a limit. */
export interface ColumnDefinition extends Field {
  readonly limit?: { readonly kind: 'char' | 'varchar'; readonly length: number };
  readonly comment?: string;
  /** An expression, as SQL text. */
  readonly default?: string;
}

/** In an INSERT, a column without a value gets its values from the query. */
export type PartitionSpec = readonly { readonly column: string; readonly value?: UnresolvedExpression }[];

type DatabaseCommand =
  | (Notes & {
      readonly kind: 'CreateDatabase';
      readonly name: Name;
      readonly ifNotExists: boolean;
      readonly location?: string;
    })
  | {
      readonly kind: 'DropDatabase';
      readonly name: Name;
      readonly ifExists: boolean;
      readonly cascade: boolean;
    }
  | { readonly kind: 'AlterDatabase'; readonly name: Name; readonly change: SharedAlteration }
  | { readonly kind: 'UseCatalog'; readonly name: string }
  | { readonly kind: 'Use'; readonly name: Name };

type TableCommand =
  | (Notes & {
      readonly kind: 'CreateTable';
      readonly name: Name;
      readonly ifNotExists: boolean;
      /** Without any, they come from `query`, from the table that it is `like`, or from its files. */
      readonly columns: readonly ColumnDefinition[];
      readonly query?: UnresolvedPlan;
      readonly like?: Name;
      readonly partitionedBy: readonly string[];
      readonly buckets?: Bucketing;
      readonly format?: string;
      readonly options: Properties;
      readonly location?: string;
    })
  /** `df.write.save`, and with `needsFiles` INSERT OVERWRITE DIRECTORY. */
  | (Saving & { readonly kind: 'Save'; readonly needsFiles?: boolean })
  | (Saving & { readonly kind: 'SaveAsTable'; readonly name: Name; readonly buckets?: Bucketing })
  | { readonly kind: 'DropTable'; readonly name: Name; readonly ifExists: boolean }
  | { readonly kind: 'Truncate'; readonly name: Name; readonly partition: PartitionSpec }
  /** `FROM t INSERT ... INSERT ...` has several targets. */
  | { readonly kind: 'Insert'; readonly targets: readonly Insertion[] }
  | {
      readonly kind: 'Alter';
      readonly of: 'table' | 'view';
      readonly name: Name;
      readonly change: Alteration;
    }
  | { readonly kind: 'AlterPartitions'; readonly name: Name; readonly change: PartitionChange };

/** A row's bucket is the hash of `columns` modulo `count`, and each file holds rows of one bucket. */
export interface Bucketing {
  readonly count: number;
  readonly columns: readonly string[];
  readonly sortedBy: readonly string[];
}

export interface Saving {
  readonly query: UnresolvedPlan;
  readonly format?: string;
  readonly path?: string;
  readonly options: Properties;
  readonly mode: 'append' | 'overwrite' | 'error' | 'ignore';
  readonly partitionedBy: readonly string[];
}

export interface Insertion extends Located {
  readonly name: Name;
  readonly overwrite: boolean;
  readonly partition: PartitionSpec;
  /** Does nothing if the partition is there already. */
  readonly ifNotExists: boolean;
  /** Without it, the query's columns go to the table's by position. */
  readonly columns?: readonly string[] | 'byName';
  /** No column may be left to its default. */
  readonly needsAllColumns?: boolean;
  /** What `df.write` says that the table has. */
  readonly format?: string;
  /** Those of `df.write`, for this write alone. */
  readonly options?: Properties;
  readonly query: UnresolvedPlan;
}

/** What databases and tables have in common. */
export type SharedAlteration =
  | { readonly kind: 'setProperties'; readonly properties: Properties }
  | { readonly kind: 'unsetProperties'; readonly keys: readonly string[] }
  | { readonly kind: 'setComment'; readonly comment?: string }
  | { readonly kind: 'setLocation'; readonly location: string };

export type Alteration =
  | SharedAlteration
  | { readonly kind: 'rename'; readonly to: Name }
  | { readonly kind: 'setOptions'; readonly properties: Properties }
  | { readonly kind: 'addColumns'; readonly columns: readonly ColumnDefinition[] }
  | {
      readonly kind: 'changeColumn';
      readonly column: string;
      readonly type?: Pick<ColumnDefinition, 'dataType' | 'limit'>;
      readonly comment?: string;
      /** Null drops it. */
      readonly default?: string | null;
    };

export type PartitionChange =
  | {
      readonly kind: 'add';
      readonly partitions: readonly { readonly spec: PartitionSpec; readonly location?: string }[];
      readonly ifNotExists: boolean;
    }
  | { readonly kind: 'drop'; readonly specs: readonly PartitionSpec[]; readonly ifExists: boolean }
  | { readonly kind: 'rename'; readonly spec: PartitionSpec; readonly to: PartitionSpec }
  | { readonly kind: 'relocate'; readonly spec: PartitionSpec; readonly location: string }
  /** Adds the partitions whose folders have appeared, or drops those whose folders are gone. */
  | { readonly kind: 'repair'; readonly adds: boolean; readonly drops: boolean };

type ViewCommand =
  /** `CREATE TEMPORARY VIEW ... USING` is a view of a `Read`. */
  | {
      readonly kind: 'CreateTempView';
      readonly name: string;
      readonly global?: boolean;
      readonly columnNames?: readonly string[];
      readonly replace: boolean;
      readonly plan: UnresolvedPlan;
    }
  | (Notes & {
      readonly kind: 'CreateView';
      readonly name: Name;
      readonly columns?: readonly Pick<ColumnDefinition, 'name' | 'comment'>[];
      readonly ifExists: 'fail' | 'replace' | 'keep';
      readonly text: string;
    })
  | {
      readonly kind: 'AlterViewQuery';
      readonly name: Name;
      readonly plan: UnresolvedPlan;
      readonly text: string;
    }
  | { readonly kind: 'DropView'; readonly name: Name; readonly ifExists: boolean };

type Maintenance =
  /** With a query, it also makes a temporary view. */
  | {
      readonly kind: 'CacheTable';
      readonly name: Name;
      readonly lazy: boolean;
      readonly level?: string;
      readonly query?: UnresolvedPlan;
    }
  | { readonly kind: 'UncacheTable'; readonly name: Name; readonly ifExists: boolean }
  | { readonly kind: 'ClearCache' }
  | { readonly kind: 'RefreshTable'; readonly name: Name }
  | { readonly kind: 'RefreshPath'; readonly path: string }
  | {
      readonly kind: 'AnalyzeTable';
      readonly name: Name;
      readonly partition: PartitionSpec;
      /** Otherwise only the size of the files is taken. */
      readonly scan: boolean;
      readonly columns?: readonly string[] | 'all';
    }
  | { readonly kind: 'AnalyzeTables'; readonly database?: Name; readonly scan: boolean };

type Inquiry =
  | { readonly kind: 'ShowCatalogs'; readonly pattern?: string }
  | { readonly kind: 'ShowCurrentDatabase' }
  | { readonly kind: 'ShowCreateTable'; readonly name: Name }
  | {
      readonly kind: 'ShowTableExtended';
      readonly database?: Name;
      readonly pattern: string;
      readonly partition: PartitionSpec;
    }
  | { readonly kind: 'DescribeDatabase'; readonly name: Name; readonly extended: boolean }
  | {
      readonly kind: 'DescribeColumn';
      readonly name: Name;
      readonly column: Name;
      readonly extended: boolean;
    }
  | { readonly kind: 'ShowDatabases'; readonly pattern?: string }
  | { readonly kind: 'ShowTables' | 'ShowViews'; readonly database?: Name; readonly pattern?: string }
  | { readonly kind: 'DropFunction'; readonly name: string; readonly ifExists: boolean }
  | { readonly kind: 'ShowFunctions'; readonly scope: 'USER' | 'SYSTEM' | 'ALL'; readonly pattern?: string }
  | { readonly kind: 'ShowColumns'; readonly name: Name }
  | { readonly kind: 'ShowProperties'; readonly name: Name }
  | { readonly kind: 'ShowPartitions'; readonly name: Name; readonly partition: PartitionSpec }
  | {
      readonly kind: 'DescribeTable';
      readonly name: Name;
      readonly extended: boolean;
      readonly partition?: PartitionSpec;
    }
  | { readonly kind: 'DescribeQuery'; readonly plan: UnresolvedPlan }
  | { readonly kind: 'DescribeFunction'; readonly name: string; readonly extended: boolean };
