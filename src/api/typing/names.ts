/** The names of columns, and the check that a row has those that an argument refers to. */
import type { Column } from '../column.js';
import type { RefsOf } from './columns.js';

/** The row of a DataFrame whose columns the compiler does not know. */
export type UntypedRow = Record<string, unknown>;

/** Whether the row may have columns that its type does not list. Any name is then accepted. */
export type IsUntyped<Row> = unknown extends Row
  ? true
  : string extends keyof Row
    ? true
    : [keyof Row] extends [never]
      ? true
      : [Row] extends [string | number | bigint | boolean | readonly unknown[]]
        ? true
        : false;

/** Any string. The editor offers the row's names. */
export type NameIn<Row> = (keyof Row & string) | (string & {});

/** A column of the row, or its name. It is the constraint of a type parameter, which `Checked` then checks. */
export type ColumnIn<Row> = Column | NameIn<Row>;

/** Columns that are passed one by one or as an array. */
export type ColumnsIn<Row> = readonly (ColumnIn<Row> | readonly ColumnIn<Row>[])[];

/** False for `string`, and for a template with a hole. */
export type IsLiteral<Name> = Record<never, never> extends Record<Name & string, true> ? false : true;

/** The name that the column `Name` has in a result; `string` where only the query can tell. */
export type OutputName<Name> = Name extends '*'
  ? '*'
  : Name extends `${string}${'`' | '*'}${string}`
    ? string
    : Name extends `${string}.${infer Rest}`
      ? OutputName<Rest>
      : Name & string;

/** Those of `Names` that are plain names, and that the row lacks. */
export type Missing<Row, Names> = Names extends
  keyof Row | '_metadata' | `${string}${'.' | '`' | '*'}${string}`
  ? never
  : IsLiteral<Names> extends true
    ? IsUntyped<Row> extends true
      ? never
      : Names
    : never;

/**
 * The type of a parameter that takes `Given` (a name, a Column or an array of these) if the row has every column that
 * it refers to. Otherwise it is a sentence, which the compiler quotes in its error.
 */
export type Checked<Row, Given, Names = RefsOf<Given>> = Unless<Missing<Row, Names>, Row, Given>;

/** `Given`, unless there are `Absent` names. */
export type Unless<Absent, Row, Given> = [Absent] extends [never]
  ? Given
  : Refusal<Row, Given, `There is no column '${Absent & string}'`>;

/** `Checked` for a rest parameter, so that the error points at the wrong argument. */
export type AllChecked<Row, Given> = { [At in keyof Given]: Checked<Row, Given[At]> };

/** `Checked` for a condition, where a string is SQL text. */
export type CheckedCondition<Row, Given> = Checked<Row, Given, RefsOf<Exclude<Given, string>>>;

/**
 * `Message`, once the row is known. While the row is a type parameter, as in a generic function of a DataFrame, the
 * compiler takes the property of either branch, so that any argument passes.
 */
type Refusal<Row, Given, Message> = ([Row] extends [never] ? { is: Given } : { is: Message })['is'];
