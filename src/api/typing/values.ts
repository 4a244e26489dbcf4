/**
 * The type of a column's values. It may depend on a row that is not known yet, as that of `col('a').plus(1)` does, so
 * it is written as a formula, which `Resolved` works out once a DataFrame supplies the row.
 */
import type { FieldsDropped, FieldSet } from './structs.js';
import type { IsUntyped } from './names.js';

/** One of `Rules`, to be applied to operands that may be formulas themselves. */
export interface Formula<Rule, First, Second = never> {
  readonly '~rule': Rule;
  readonly '~operands': [First, Second];
}

/** The type of the row's column of this name. */
export type ValueNamed<Name> = Formula<'column', Name>;
/** `null` if `Value` can be null, and otherwise nothing. Like `Arithmetic` it stays flat along a chain of operators. */
export type NullIf<Value> =
  Value extends Formula<infer Rule, infer First, unknown>
    ? Rule extends 'nullIf'
      ? Value
      : Formula<'nullIf', Rule extends 'arithmetic' ? First : Value>
    : NullOf<Value>;
export type NonNull<Value> = Formula<'nonNull', Value>;
/** The type of the first value that is not null. */
export type FirstNonNull<First, Second> = Formula<'firstNonNull', First, Second>;
export type ArrayOf<Value> = Formula<'array', Value>;
export type MapOf<Key, Value> = Formula<'map', Key, Value>;
/** An element of an array, or a value of a map. */
export type ElementOf<Value> = Formula<'element', Value>;
/** A key of a map. */
export type KeyOf<Value> = Formula<'key', Value>;
/** What `getField(key)` and `getItem(key)` give. */
export type PartOf<Value, Key> = Formula<'part', Value, Key>;
/** The result of arithmetic on operands of these types. It is null only if one of them is. */
export type Arithmetic<Value> = Formula<
  'arithmetic',
  Value extends Formula<'arithmetic', infer Operands> ? Operands : Value
>;

/** The result, null aside, of a function that keeps bytes and arrays as they are and makes text of the rest. */
export type Textual<Value> = Formula<'textual', Value>;
/** The values of a CASE that has no `otherwise()` yet, and is null where no branch holds. */
export type Branches<Value> = Formula<'branches', Value>;

/** The values of the branches so far. */
export type OpenBranches<Value> = Value extends Branches<infer Results> ? Results : Value;
/** A struct with the field at `Path` set. */
export type WithField<Value, Path, Field> = Formula<'withField', Value, Formula<'pair', Path, Field>>;
/** A struct without the fields at `Paths`. */
export type WithoutFields<Value, Paths> = Formula<'withoutFields', Value, Paths>;

/** A formula that is nested too deep gives `unknown`, where the compiler would give up with an error. */
export type Resolved<Row, Value, Depth extends 0[] = []> =
  Value extends Formula<infer Rule extends keyof Rules<Row, never, never>, infer First, infer Second>
    ? Depth['length'] extends 12
      ? unknown
      : Rules<Row, Resolved<Row, First, [...Depth, 0]>, Resolved<Row, Second, [...Depth, 0]>>[Rule]
    : Value;

interface Rules<Row, First, Second> {
  column: IsUntyped<Row> extends true ? unknown : Lookup<Row, First>;
  nullIf: NullOf<First>;
  nonNull: Exclude<First, null>;
  firstNonNull: Exclude<First | Second, null> | (NullOf<First> & NullOf<Second>);
  array: First[];
  map: Map<First, Second>;
  element: Element<First>;
  key: First extends ReadonlyMap<infer Key, unknown> ? Key : First extends null ? never : unknown;
  part: Part<First, Second>;
  pair: [First, Second];
  withField: Second extends [infer Path, infer Field] ? FieldSet<First, Path, Field> : never;
  withoutFields: FieldsDropped<First, Second>;
  textual: TextOf<First>;
  branches: First | null;
  arithmetic: Calculated<Exclude<First, null>> | NullOf<First>;
}

type NullOf<Value> = null extends Value ? null : never;

/** Where an optional property is absent, a query gives null. */
export type Stored<Value> = Value extends undefined ? null : Value;

/** In `a.b`, `a` is a struct if the row has it, and otherwise the alias of a DataFrame. */
type Lookup<Row, Name> = Name extends `${infer Head}.${infer Rest}`
  ? Head extends keyof Row
    ? Nested<Stored<Row[Head]>, Rest>
    : Lookup<Row, Rest>
  : Name extends keyof Row
    ? Stored<Row[Name]>
    : unknown;

type Nested<Value, Path> = Path extends `${infer Head}.${infer Rest}`
  ? Nested<Part<Value, Head>, Rest>
  : Part<Value, Path>;

type Part<Value, Key> = Value extends null
  ? null
  : Value extends ReadonlyMap<unknown, infer Item>
    ? Item | null
    : Value extends readonly (infer Item)[]
      ? Key extends number
        ? Item
        : Part<Item, Key>[]
      : Key extends keyof Value
        ? Stored<Value[Key]>
        : unknown;

type Element<Value> = Value extends readonly (infer Item)[] | ReadonlyMap<unknown, infer Item>
  ? Item
  : Value extends null
    ? never
    : unknown;

type TextOf<Value> = unknown extends Value
  ? unknown
  : Value extends null
    ? never
    : Value extends Uint8Array | readonly unknown[]
      ? Value
      : string;

/** A string is a DECIMAL, whose result is a string, or text, which is read as a number. */
type Calculated<Value> = [Value] extends [number]
  ? number
  : [Value] extends [number | bigint]
    ? number | bigint
    : [Value] extends [number | string]
      ? number | string
      : unknown;

/** The type of the values of a JavaScript constant, as a query gives them back. */
export type ConstantValue<Value> = Value extends string
  ? string
  : Value extends number | bigint
    ? number
    : Value extends boolean
      ? boolean
      : Value extends null | undefined
        ? null
        : Value extends Date
          ? Date
          : Value extends Uint8Array
            ? Uint8Array
            : unknown;

/** The type of the values of a SQL type written as text, such as `'decimal(10,2)'`. */
export type SqlValue<Type> = Type extends string ? NamedValue<Lowercase<Type>> : unknown;

type NamedValue<Type> = Type extends keyof SimpleValues
  ? SimpleValues[Type]
  : Type extends `${'decimal' | 'dec' | 'numeric' | 'char' | 'varchar'}(${string})`
    ? string
    : Type extends `array<${infer Item}>`
      ? (NamedValue<Item> | null)[]
      : unknown;

type SimpleValues = Record<'string' | 'decimal' | 'dec' | 'numeric', string> &
  Record<'tinyint' | 'byte' | 'smallint' | 'short' | 'int' | 'integer' | 'bigint' | 'long', number> &
  Record<'float' | 'real' | 'double', number> &
  Record<'date' | 'timestamp' | 'timestamp_ltz' | 'timestamp_ntz', Date> & {
    boolean: boolean;
    binary: Uint8Array;
  };
