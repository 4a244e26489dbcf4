/** What Parquet and ORC have in common: a footer that describes groups of rows, each stored column by column. */
import type { DataFile } from '../../common/files.js';
import type { DataType, Field } from '../../types/data-type.js';
import type { Bounds, GroupFacts } from './facts.js';

/** What two names must agree in to be the same name. */
export type KeyOf = (name: string) => string;

export interface GroupedFormat<Part, Facts extends GroupFacts = GroupFacts> {
  /** As messages spell them, such as `Parquet` and `row groups`. */
  readonly name: string;
  readonly groupsName: string;
  readonly mergeSchema: boolean;
  readFooter(file: DataFile): FileFooter<Part, Facts>;
  /** Both get groups that have values. `scale` is how many times more the table has. */
  distinctCount?(
    groups: readonly Facts[],
    bounds: Bounds | undefined,
    dataType: DataType,
    scale: number,
  ): number | undefined;
  averageLength(groups: readonly Facts[]): number | undefined;
}

export interface FileFooter<Part, Facts> {
  readonly fields: readonly Field[];
  /** Of each group. None is zero. */
  readonly rows: readonly number[];
  /** Finds a table's columns in the file. One that cannot be read is an error only in `partsOf`. */
  bind(schema: readonly Field[], keyOf: KeyOf): BoundFile<Part, Facts>;
}

/** Columns are positions in the table's schema, and the results have an entry for each group. */
export interface BoundFile<Part, Facts> {
  factsOf(column: number): readonly Facts[];
  /** What a task needs to read the columns, as plain data, and the bytes that they take. */
  partsOf(columns: readonly number[]): readonly { readonly part: Part; readonly bytes: number }[];
}

/** What all tasks of a scan share. */
export interface GroupScan {
  readonly columns: readonly Pick<Field, 'name' | 'dataType'>[];
}

export interface GroupPiece<Part> {
  /** How many to read, from the group's start. */
  readonly rows: number;
  /** For each column, whether the footer denies all nulls. Generated code may rely on that. */
  readonly neverNull: readonly boolean[];
  readonly part: Part;
}
