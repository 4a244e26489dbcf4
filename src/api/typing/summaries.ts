/** The row types of grouping, reshaping and the handling of missing values. */
import type { ValueOf } from './columns.js';
import type { EntriesOf, Entry, EntryNamed, OrNull, RowFrom, SelectedEntries } from './rows.js';
import type { Arithmetic, Resolved, Stored } from './values.js';

/** The entries of a list of keys. Which column a position means only the query can tell. */
export type KeyEntries<Row, Given> = [Extract<ItemOf<Given>, number>] extends [never]
  ? SelectedEntries<Row, Given>
  : Entry;

type ItemOf<Given> = Given extends readonly (infer Item)[] ? ItemOf<Item> : Given;

/** The row of an aggregation. After `pivot`, the names of the aggregates come from the data. */
export type Aggregated<Row, Keys, IsPivoted, Aggregates> = RowFrom<
  Row,
  Keys | (IsPivoted extends true ? Entry : Aggregates)
>;

/** The entries of `sum('a', 'b')` and its like, named `sum(a)` and `sum(b)`. */
export type NumericEntries<Row, Call, Given extends readonly unknown[]> = Given extends readonly []
  ? Entry
  : | { [At in keyof Given]: CallEntry<Row, Call, Given[At]> }[number]
    | (number extends Given['length'] ? Entry : never);

/** The entries of `agg({ a: 'sum' })`. */
export type CallEntries<Row, Calls> = {
  [Name in keyof Calls]: CallEntry<Row, Calls[Name], Name>;
}[keyof Calls];

type CallEntry<Row, Call, Name> = [Call, Name] extends ['count', '*']
  ? Entry<'count(1)', number>
  : [Call, Name] extends [infer Known extends keyof Results<unknown>, keyof Row & string]
    ? EntryNamed<
        `${Known extends 'mean' ? 'avg' : Known}(${Name & string})`,
        Resolved<Row, Results<ValueOf<Name>>[Known]>
      >
    : Entry;

type Results<Value> = Record<'sum' | 'avg' | 'mean', Arithmetic<Value> | null> &
  Record<'min' | 'max', Value | null> & { count: number };

/** The row of `unpivot`. The values are typed if they are listed and all of one type. */
export type Unpivoted<Row, Ids, Values, NameColumn, ValueColumn> = RowFrom<
  Row,
  | SelectedEntries<Row, Ids>
  | EntryNamed<NameColumn, string>
  | EntryNamed<
      ValueColumn,
      [Values] extends [null | undefined] ? unknown : Common<Resolved<Row, ValueOf<Values>>>
    >
>;

/** A DECIMAL, which is a string, makes a string or a number of other numbers, so their union holds. */
type Common<Value> = [Value] extends [string | number | bigint | boolean | Date | null] ? Value : unknown;

/** The row in which the columns `Names` have no nulls. */
export type Present<Row, Names> = RowFrom<
  Row,
  EntriesOf<Row, Exclude<keyof Row, Names>> | PresentEntries<Row, Names & keyof Row>
>;

type PresentEntries<Row, Name> = Name extends keyof Row
  ? Entry<Name, Exclude<Stored<Row[Name]>, null>>
  : never;

/** The row after values were replaced by `Value`, which may be null. */
export type Replaced<Row, Value> = RowFrom<Row, null extends Value ? OrNull<EntriesOf<Row>> : EntriesOf<Row>>;
