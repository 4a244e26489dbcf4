import type { Column, ColumnOrValue } from './column.js';
import type { Calculation, Operation, Strict, Test, Textual } from './typing/index.js';

/** The operators of a Column. An operand is a Column or a constant: a string is that string, and not a name. */
export abstract class ColumnOperators<Value, Refs extends string> {
  /** @internal Applies a built-in function to this column and `others`. */
  protected abstract operate(name: string, ...others: ColumnOrValue[]): Column;

  /** `+`. */
  plus<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return this.operate('+', other);
  }

  /** `-`. */
  minus<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return this.operate('-', other);
  }

  /** `*`. */
  multiply<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return this.operate('*', other);
  }

  /** `/`, which gives a fraction for integers too. */
  divide<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return this.operate('/', other);
  }

  /** `%`: the remainder, with the sign of this column. */
  mod<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return this.operate('%', other);
  }

  /** This column to a power, as a DOUBLE. */
  pow<Other extends ColumnOrValue>(exponent: Other): Strict<number, Value, Refs, Other> {
    return this.operate('power', exponent);
  }

  /** A leading `-`. */
  negate(): Calculation<Value, Refs, never> {
    return this.operate('negative');
  }

  /** `&` on the bits of integers. */
  bitwiseAND<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return this.operate('&', other);
  }

  /** `|` on the bits of integers. */
  bitwiseOR<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return this.operate('|', other);
  }

  /** `^` on the bits of integers. */
  bitwiseXOR<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return this.operate('^', other);
  }

  /** `=`, which is null if either side is. */
  equalTo<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return this.operate('=', other);
  }

  /** Equality under which null equals null. */
  eqNullSafe<Other extends ColumnOrValue>(other: Other): Operation<boolean, Refs, Other> {
    return this.operate('<=>', other);
  }

  /** `!=`, which is null if either side is. */
  notEqual<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return this.equalTo(other).not();
  }

  /** `>`. */
  gt<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return this.operate('>', other);
  }

  /** `>=`. */
  geq<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return this.operate('>=', other);
  }

  /** `<`. */
  lt<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return this.operate('<', other);
  }

  /** `<=`. */
  leq<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return this.operate('<=', other);
  }

  /** Both bounds are included. */
  between<Lower extends ColumnOrValue, Upper extends ColumnOrValue>(
    lower: Lower,
    upper: Upper,
  ): Test<Value, Refs, Lower | Upper> {
    return this.geq(lower).and(this.leq(upper));
  }

  /** False if either side is false, even if the other is null. */
  and<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return this.operate('and', other);
  }

  /** True if either side is true, even if the other is null. */
  or<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return this.operate('or', other);
  }

  /** The opposite of a condition; null stays null. */
  not(): Test<Value, Refs> {
    return this.operate('not');
  }

  /** Whether the value is null. */
  isNull(): Column<boolean, string, Refs> {
    return this.operate('isnull');
  }

  /** Whether the value is not null. */
  isNotNull(): Column<boolean, string, Refs> {
    return this.operate('isnotnull');
  }

  /** Whether the value is NaN, which null is not. */
  isNaN(): Column<boolean, string, Refs> {
    return this.operate('isnan');
  }

  /** SQL's LIKE: `%` stands for any text and `_` for one character. */
  like<Other extends Column | string>(pattern: Other): Test<Value, Refs, Other> {
    return this.operate('like', pattern);
  }

  /** LIKE without regard to case. */
  ilike<Other extends Column | string>(pattern: Other): Test<Value, Refs, Other> {
    return this.operate('ilike', pattern);
  }

  /** Whether a regular expression, in Java's syntax, matches some part of the text. */
  rlike<Other extends Column | string>(pattern: Other): Test<Value, Refs, Other> {
    return this.operate('rlike', pattern);
  }

  /** Whether the text or bytes begin with `prefix`. */
  startsWith<Other extends ColumnOrValue>(prefix: Other): Test<Value, Refs, Other> {
    return this.operate('startswith', prefix);
  }

  /** PySpark's spelling of `startsWith`. */
  startswith<Other extends ColumnOrValue>(prefix: Other): Test<Value, Refs, Other> {
    return this.startsWith(prefix);
  }

  /** Whether the text or bytes end with `suffix`. */
  endsWith<Other extends ColumnOrValue>(suffix: Other): Test<Value, Refs, Other> {
    return this.operate('endswith', suffix);
  }

  /** PySpark's spelling of `endsWith`. */
  endswith<Other extends ColumnOrValue>(suffix: Other): Test<Value, Refs, Other> {
    return this.endsWith(suffix);
  }

  /** Whether `part` occurs in the text or bytes. */
  contains<Other extends ColumnOrValue>(part: Other): Test<Value, Refs, Other> {
    return this.operate('contains', part);
  }

  /** A part of the text or bytes. Positions start at 1. */
  substr<Start extends Column | number, Length extends Column | number>(
    start: Start,
    length: Length,
  ): Strict<Textual<Value>, Value, Refs, Start | Length> {
    return this.operate('substr', start, length);
  }
}
