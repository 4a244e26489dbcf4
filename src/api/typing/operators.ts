/** The results of a Column's operators. */
import type { Column } from '../column.js';
import type { Operand, RefsOf, ValueOf } from './columns.js';
import type { Arithmetic, NullIf } from './values.js';

/** A Column of `Result`s that refers to `Refs` and to what the operands `Other` refer to. */
export type Operation<Result, Refs extends string, Other> = Column<
  Result,
  string,
  Refs | RefsOf<Operand<Other>>
>;

export type Calculation<Value, Refs extends string, Other> = Operation<
  Arithmetic<Value | ValueOf<Operand<Other>>>,
  Refs,
  Other
>;

/** Of the type `Result`, or null where an operand is. */
export type Strict<Result, Value, Refs extends string, Other> = Operation<
  Result | NullIf<Value | ValueOf<Operand<Other>>>,
  Refs,
  Other
>;

export type Test<Value, Refs extends string, Other = never> = Strict<boolean, Value, Refs, Other>;
