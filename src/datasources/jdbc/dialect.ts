import type { Batch } from '../../columnar/column.js';
import type { DataType, Field } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { Database } from './database.js';
import type { JdbcOptions } from './options.js';
import type { Relation } from './relation.js';

/** A column of a table or query in the database. It is plain data. */
export interface RemoteColumn {
  readonly name: string;
  /** The database's name for its type. In SQLite it may be empty. */
  readonly nativeType: string;
  readonly dataType: DataType;
  /** The type that it has unless the user chooses another. */
  readonly defaultType: DataType;
}

export type Parameter = string | number | bigint | Uint8Array | null;

export interface Statement {
  readonly text: string;
  readonly parameters: readonly Parameter[];
}

/** Adds a parameter to a statement and gives its placeholder, which must be used once, after the earlier ones. */
export type Bind = (parameter: Parameter) => string;

/** Turns what the driver gives for a cell that is not null into a value, or undefined if it does not fit. */
export type Decoder = (cell: never) => Value | undefined;

/** How to compare a column with values so that the database keeps every row that the engine would. */
export interface Comparison {
  readonly column: string;
  /** Undefined for a value that the database would compare in another way. */
  operand(value: Value, bind: Bind): string | undefined;
  /** Where the two agree only roughly: the least and the greatest operand that a value may stand for. */
  widen?(value: Value): readonly [Value, Value];
  /** A condition for the rows that the comparison cannot judge. */
  readonly orElse?: string;
}

/** The columns of a table that a write fills, each with its field. */
export type Targets = readonly { readonly field: Field; readonly column: RemoteColumn }[];

export interface Connection {
  /** `untyped` says of a column without a declared type whether to work one out from its values. */
  describe(relation: Relation, untyped?: (name: string) => boolean): Promise<RemoteColumn[]>;
  estimateRows(relation: Relation): Promise<number>;
  /** Whether text is stored as UTF-8, so that the order of its bytes is the engine's. */
  storesUtf8(): Promise<boolean>;
  /** At most `size` rows at a time. */
  rows(statement: Statement, size: number): AsyncIterable<readonly (readonly unknown[])[]>;

  exists(table: Relation): Promise<boolean>;
  /** The statements that empty a table. */
  truncation(table: Relation, cascade: boolean): Promise<string[]>;
  begin(isolation: JdbcOptions['isolationLevel']): Promise<void>;
  run(statements: readonly string[]): Promise<void>;
  insert(table: Relation, targets: Targets, batches: AsyncIterable<Batch>, size: number): Promise<void>;
  /** Runs the last statements, and makes them and all since `begin` last. */
  commit(statements: readonly string[]): Promise<void>;

  /** Undoes what is not committed. It never throws. */
  close(): Promise<void>;
}

export interface ConnectOptions {
  readonly writing?: boolean;
  /** Called now and then during a wait. */
  readonly throwIfCancelled?: () => void;
}

/** What differs from one kind of database to the next. */
export interface Dialect {
  readonly name: string;
  /** Whether rows may go into a table while other connections read the database. */
  readonly writesBesideReaders: boolean;
  connect(database: never, options: ConnectOptions): Promise<Connection>;
  /** The name that an identifier without quotes stands for. */
  fold(identifier: string): string;
  /** Counts from 1. */
  placeholder(position: number): string;
  /** What to select for a column. */
  selection(column: RemoteColumn): string;
  decoder(column: RemoteColumn, database: Database): Decoder;
  /** Whether IS NULL and IS NOT NULL mean for the column what they mean in the engine. */
  testsNull(column: RemoteColumn): boolean;
  comparison(column: RemoteColumn, purpose: ComparisonPurpose): Comparison | undefined;
  /** For cutting a table into ranges, which needs only that the database keeps the operands in their order. */
  partitioning(column: RemoteColumn, timeZone: string): Comparison | undefined;
  /** Undefined for a type that the database cannot store. */
  columnType(type: DataType): string | undefined;
  /** The statements that make a writer wait for any other that is creating the table. */
  creationLock(table: Relation): string[];
}

export interface ComparisonPurpose {
  /** Whether it is for more than equality. */
  readonly ordered: boolean;
  readonly utf8: boolean;
  readonly timeZone: string;
}
