/**
 * What the type of an argument says of a column, and the results of functions. `Given` is the type of a Column, a
 * name or a constant, or an array or union of these.
 */
import type { Column } from '../column.js';
import type { OutputName } from './names.js';
import type { ArrayOf, ConstantValue, FirstNonNull, NullIf, Resolved, ValueNamed } from './values.js';

/** The names that it refers to. A string is a name. */
export type RefsOf<Given> = Given extends string
  ? Given
  : Given extends Column<unknown, string, infer Refs>
    ? Refs
    : Given extends readonly (infer Item)[]
      ? RefsOf<Item>
      : never;

/** The type of its values, as a formula. A string is a name. An argument that was left out has none. */
export type ValueOf<Given> = Given extends string
  ? ValueNamed<Given>
  : Given extends Column<infer Value>
    ? Value
    : Given extends readonly (infer Item)[]
      ? ValueOf<Item>
      : Given extends undefined
        ? never
        : ConstantValue<Given>;

/** Its name in a result. */
export type NameOf<Given> = Given extends Column<unknown, infer Name> ? Name : OutputName<Given>;

/** For a parameter where a string is that string, and not a name. */
export type Operand<Given> = Given extends Column ? Given : Column<ConstantValue<Given>, string, never>;

/** The column of this name. */
export type Named<Name extends string> = Column<ValueNamed<Name>, OutputName<Name>, Name>;

/** The column of this name in a DataFrame of `Row`s. A later outer join may make it null. */
export type Bound<Row, Name extends string> = Column<
  Resolved<Row, ValueNamed<Name>> | NullIf<ValueNamed<Name>>,
  Name extends '*' ? string : OutputName<Name>,
  never
>;

/** A cast keeps the name only of a column that is read as it stands. */
export type CastName<Value, Name extends string> = [Value] extends [ValueNamed<Name>] ? Name : string;

/** A result of exactly the type `Value`, made from the arguments `Given`. */
export type Computed<Value, Given> = Column<Value, string, RefsOf<Given>>;

/** A result of the type `Value`, or null where an argument is null. */
export type Mapped<Value, Given> = Computed<Value | NullIf<ValueOf<Given>>, Given>;

/** A result of the type of the argument `Like`, or null where that or one of `Others` is null. */
export type SameAs<Like, Others = never> = Mapped<ValueOf<Like>, Like | Others>;

/** An array of values of the type of the argument `Like`. */
export type Collected<Like, Others = never> = Computed<ArrayOf<ValueOf<Like>>, Like | Others>;

/** The type of the first of these arguments that is not null. */
export type Coalesced<Given> = Given extends readonly [infer First, ...infer Rest]
  ? FirstNonNull<ValueOf<First>, Coalesced<Rest>>
  : ValueOf<Given> | null;
