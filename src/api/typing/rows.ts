/**
 * The row types that transformations give. Each takes its row apart into entries and builds a new one from those, so
 * that a result holds no trace of the steps before it: it shows as a flat object, and a long chain costs no depth.
 */
import type { Column } from '../column.js';
import type { NameOf, ValueOf } from './columns.js';
import type { IsLiteral, IsUntyped, UntypedRow } from './names.js';
import type { Resolved, Stored } from './values.js';

/**
 * A column of a row. With the name `string` it stands for any further columns. It is no interface, since the compiler
 * would then put off working out its arguments and keep with each entry the whole row that it came from.
 */
export type Entry<Name = string, Value = unknown> = { readonly name: Name; readonly value: Value };

export type EntriesOf<Row, Names = keyof Row> = Names extends keyof Row
  ? Entry<Names, Row extends Record<Names, unknown> ? Row[Names] : Stored<Row[Names]>>
  : never;

/** An entry, unless the name is known only at run time. */
export type EntryNamed<Name, Value> = IsOneName<Name> extends true ? Entry<Name, Value> : Entry;

type IsOneName<Name, Each = Name> = Each extends unknown
  ? [Name] extends [Each]
    ? IsLiteral<Each>
    : false
  : never;

/**
 * The row that has these entries. What is made from an untyped `Source` is untyped too. The detour through a property
 * lets the result pass for an untyped row while `Source` is a type parameter, which keeps DataFrame covariant.
 */
export type RowFrom<Source, Entries> = (IsUntyped<Source> extends true
  ? { is: UntypedRow }
  : [KnownName<Entries>] extends [never]
    ? { is: UntypedRow }
    : { is: Listed<ByName<Entries>, NameOfEntry<Entries>> })['is'];

type ByName<Entries> = { [Each in Entries as NameOfEntry<Each>]: ValueOfEntry<Each> };

/** The compiler works out the keys of a type that is mapped with `as` anew at each use, so it gets a plain copy. */
type Listed<Table, Names> = string extends Names
  ? { [Name in keyof Table]: Table[Name] }
  : [Names] extends [keyof Table]
    ? { [Name in Names]: Table[Name] }
    : never;

type ValueOfEntry<Each> = Each extends Entry<unknown, infer Value> ? Value : never;

type NameOfEntry<Each> = Each extends Entry<infer Name extends PropertyKey> ? Name : never;

/** The entries of a select list: a tuple of names, Columns and arrays of these. */
export type SelectedEntries<Row, Given> = [Given] extends [readonly unknown[]]
  ? IsUnbounded<Given> extends true
    ? Entry
    : { [At in keyof Given]: SelectedEntries<Row, Given[At]> }[number]
  : SelectedEntry<Row, Given>;

type IsUnbounded<List extends readonly unknown[]> = number extends List['length'] ? true : false;

type SelectedEntry<Row, Given> = [NameOf<Given>] extends ['*']
  ? EntriesOf<Row>
  : EntryNamed<NameOf<Given>, Resolved<Row, ValueOf<Given>>>;

export type OrNull<Entries> =
  Entries extends Entry<infer Name, infer Value> ? Entry<Name, Value | null> : never;

/** The row of `select(...given)`. */
export type Selected<Row, Given> = RowFrom<Row, SelectedEntries<Row, Given>>;

/** The row with these entries added. They take the place of columns of their names, in whichever case. */
export type WithEntries<Row, Added> = RowFrom<
  Row,
  EntriesOf<Row, Unlike<keyof Row, KnownName<Added>>> | Added
>;

type KnownName<Each> = Each extends Entry<infer Name> ? (string extends Name ? never : Name) : never;

type Unlike<Names, Others> = Names extends string
  ? Lowercase<Names> extends Lowercase<Others & string>
    ? never
    : Names
  : Names;

/** The row of `withColumn(name, given)`. */
export type WithColumn<Row, Name, Given> = WithEntries<Row, EntryNamed<Name, Resolved<Row, ValueOf<Given>>>>;

/** The row of `withColumns(given)`. */
export type WithColumns<Row, Given> = WithEntries<
  Row,
  { [Name in keyof Given]: EntryNamed<Name, Resolved<Row, ValueOf<Given[Name]>>> }[keyof Given]
>;

/** The row of `withColumnRenamed(from, to)`. */
export type Renamed<Row, From, To> = RowFrom<
  Row,
  IsOneName<From> extends true
    ? EntriesOf<Row, Exclude<keyof Row, From>> | EntryAs<EntriesOf<Row, From>, To>
    : Entry
>;

type EntryAs<Each, Name> = Each extends Entry<unknown, infer Value> ? EntryNamed<Name, Value> : never;

/** The row of `withColumnsRenamed(names)`. Renamings apply in turn, so one that follows another is not tracked. */
export type AllRenamed<Row, Names> = RowFrom<
  Row,
  [Names[keyof Names] & keyof Names] extends [never]
    ? | EntriesOf<Row, Exclude<keyof Row, keyof Names>>
      | { [From in keyof Names]: EntryAs<EntriesOf<Row, From>, Names[From]> }[keyof Names]
    : Entry
>;

/** The row of `drop(...given)`. */
export type Dropped<Row, Given, Gone = DroppedEntries<Given>> = RowFrom<
  Row,
  Entry extends Gone ? Entry : Remaining<EntriesOf<Row>, Gone>
>;

/** The value says whether the name is sure to be gone, which after a join it is not with `df.col(name)`. */
type DroppedEntries<Given> = [Given] extends [readonly unknown[]]
  ? IsUnbounded<Given> extends true
    ? Entry
    : { [At in keyof Given]: DroppedEntries<Given[At]> }[number]
  : [Given] extends [Column<unknown, infer Name, infer Refs>]
    ? EntryNamed<Name, [Name] extends [Refs] ? true : false>
    : EntryNamed<Given, true>;

type Remaining<Each, Gone> =
  Each extends Entry<infer Name, infer Value>
    ? Entry<Name, true> extends Gone
      ? never
      : Entry<Name, false> extends Gone
        ? Entry<Name, Value | undefined>
        : Each
    : never;

/** The row of `toDF(...names)`. The order of a type's properties is not known, so neither are the values. */
export type Relabelled<Row, Names extends readonly string[]> = RowFrom<
  Row,
  IsUnbounded<Names> extends true ? Entry : { [At in keyof Names]: EntryNamed<Names[At], unknown> }[number]
>;

/** The type of a value of any of the row's columns. */
export type AnyValueOf<Row> = IsUntyped<Row> extends true ? unknown : Stored<Row[keyof Row]>;
