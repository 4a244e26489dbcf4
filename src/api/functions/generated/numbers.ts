// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type { Arithmetic, Computed, Mapped, ValueOf } from '../../typing/index.js';
import { constant, ifGiven, invoke, named, type Numeric } from '../arguments.js';

/**
 * A number or an interval without its sign.
 *
 * In SQL, `abs(-4.20)` gives `4.20`.
 */
export function abs<A extends ColumnOrName>(column: A): Mapped<Arithmetic<ValueOf<A>>, A> {
  return invoke('abs', [named(column)]);
}

/**
 * Gives a number or an interval unchanged, as a leading `+` does.
 *
 * In SQL, `positive(-2)` gives `-2`.
 */
export function positive<A extends ColumnOrName>(column: A): Mapped<Arithmetic<ValueOf<A>>, A> {
  return invoke('positive', [named(column)]);
}

/**
 * Changes the sign of a number or an interval, as a leading `-` does.
 *
 * In SQL, `negative(2.5)` gives `-2.5`.
 */
export function negative<A extends ColumnOrName>(column: A): Mapped<Arithmetic<ValueOf<A>>, A> {
  return invoke('negative', [named(column)]);
}

/**
 * Changes the sign of a number or an interval, as a leading `-` does.
 *
 * In SQL, `negative(2.5)` gives `-2.5`.
 */
export function negate<A extends ColumnOrName>(column: A): Mapped<Arithmetic<ValueOf<A>>, A> {
  return invoke('negative', [named(column)]);
}

/**
 * Rounds to `digits` places, 0 unless given; a tie goes away from zero. Negative places are tens.
 *
 * In SQL, `round(2.5)` gives `3`.
 */
export function round<A extends ColumnOrName, B extends Numeric = never>(
  column: A,
  digits?: B,
): Mapped<Arithmetic<ValueOf<A>>, A | B> {
  return invoke('round', [named(column), ifGiven(digits, named)]);
}

/**
 * Like `round`, but a tie goes to the even digit.
 *
 * In SQL, `bround(4.5)` gives `4`.
 */
export function bround<A extends ColumnOrName, B extends Numeric = never>(
  column: A,
  digits?: B,
): Mapped<Arithmetic<ValueOf<A>>, A | B> {
  return invoke('bround', [named(column), ifGiven(digits, named)]);
}

/**
 * Rounds up to a whole number, or to a given number of places.
 *
 * In SQL, `ceil(1.2D)` gives `2`.
 */
export function ceil<A extends ColumnOrName, B extends Numeric = never>(
  column: A,
  digits?: B,
): Mapped<[B] extends [never] ? Arithmetic<ValueOf<A>> : string, A | B> {
  return invoke('ceil', [named(column), ifGiven(digits, named)]);
}

/**
 * Rounds up to a whole number, or to a given number of places.
 *
 * In SQL, `ceiling(121, -1)` gives `130`.
 */
export function ceiling<A extends ColumnOrName, B extends Numeric = never>(
  column: A,
  digits?: B,
): Mapped<[B] extends [never] ? Arithmetic<ValueOf<A>> : string, A | B> {
  return invoke('ceiling', [named(column), ifGiven(digits, named)]);
}

/**
 * Rounds down to a whole number, or to a given number of places.
 *
 * In SQL, `floor(-1.2)` gives `-2`.
 */
export function floor<A extends ColumnOrName, B extends Numeric = never>(
  column: A,
  digits?: B,
): Mapped<[B] extends [never] ? Arithmetic<ValueOf<A>> : string, A | B> {
  return invoke('floor', [named(column), ifGiven(digits, named)]);
}

/**
 * The nearest whole number as a DOUBLE; a tie goes to the even one.
 *
 * In SQL, `rint(2.5)` gives `2.0`.
 */
export function rint<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('rint', [named(column)]);
}

/**
 * -1.0, 0.0 or 1.0 for a negative, zero or positive number or interval.
 *
 * In SQL, `sign(INTERVAL 3 DAYS)` gives `1.0`.
 */
export function sign<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('sign', [named(column)]);
}

/**
 * -1.0, 0.0 or 1.0 for a negative, zero or positive number or interval.
 *
 * In SQL, `signum(-7)` gives `-1.0`.
 */
export function signum<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('signum', [named(column)]);
}

/**
 * The square root; NaN for a negative number.
 *
 * In SQL, `sqrt(6.25)` gives `2.5`.
 */
export function sqrt<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('sqrt', [named(column)]);
}

/**
 * The cube root.
 *
 * In SQL, `cbrt(-125)` gives `-5.0`.
 */
export function cbrt<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('cbrt', [named(column)]);
}

/**
 * e to the power of a number.
 *
 * In SQL, `exp(2)` gives `7.38905609893065`.
 */
export function exp<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('exp', [named(column)]);
}

/**
 * `exp(x) - 1`, without the loss of digits near zero.
 *
 * In SQL, `expm1(1e-20)` gives `1.0E-20`.
 */
export function expm1<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('expm1', [named(column)]);
}

/**
 * The natural logarithm; NULL unless the number is positive.
 *
 * In SQL, `ln(e())` gives `1.0`.
 */
export function ln<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('ln', [named(column)]);
}

/**
 * The logarithm to base 10; NULL unless the number is positive.
 *
 * In SQL, `log10(0.001)` gives `-3.0`.
 */
export function log10<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('log10', [named(column)]);
}

/**
 * `ln(1 + x)`, without the loss of digits near zero.
 *
 * In SQL, `log1p(1e-20)` gives `1.0E-20`.
 */
export function log1p<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('log1p', [named(column)]);
}

/**
 * The logarithm to base 2; NULL unless the number is positive.
 *
 * In SQL, `log2(64)` gives `6.0`.
 */
export function log2<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('log2', [named(column)]);
}

/**
 * The product of the integers from 1 to `n`; NULL unless `n` is from 0 to 20.
 *
 * In SQL, `factorial(6)` gives `720`.
 */
export function factorial<A extends ColumnOrName>(n: A): Computed<number | null, A> {
  return invoke('factorial', [named(n)]);
}

/**
 * The first number to the power of the second.
 *
 * In SQL, `pow(16, -0.5)` gives `0.25`.
 */
export function pow<A extends Numeric, B extends Numeric>(base: A, exponent: B): Mapped<number, A | B> {
  return invoke('power', [named(base), named(exponent)]);
}

/**
 * The first number to the power of the second.
 *
 * In SQL, `power(2, 10)` gives `1024.0`.
 */
export function power<A extends Numeric, B extends Numeric>(base: A, exponent: B): Mapped<number, A | B> {
  return invoke('power', [named(base), named(exponent)]);
}

/**
 * `sqrt(x * x + y * y)`, without overflow on the way.
 *
 * In SQL, `hypot(5, 12)` gives `13.0`.
 */
export function hypot<A extends Numeric, B extends Numeric>(x: A, y: B): Mapped<number, A | B> {
  return invoke('hypot', [named(x), named(y)]);
}

/**
 * The remainder of a division, which is never negative if the divisor is positive.
 *
 * In SQL, `pmod(-7, 3)` gives `2`.
 */
export function pmod<A extends Numeric, B extends Numeric>(
  dividend: A,
  divisor: B,
): Mapped<Arithmetic<ValueOf<A | B>>, A | B> {
  return invoke('pmod', [named(dividend), named(divisor)]);
}

/**
 * The remainder of a division, with the sign of the dividend.
 *
 * In SQL, `mod(5.5, 2)` gives `1.5`.
 */
export function mod<A extends Numeric, B extends Numeric>(
  dividend: A,
  divisor: B,
): Mapped<Arithmetic<ValueOf<A | B>>, A | B> {
  return invoke('mod', [named(dividend), named(divisor)]);
}

/**
 * Like `%`, but NULL for a divisor of zero.
 *
 * In SQL, `try_mod(9, 4)` gives `1`.
 */
export function try_mod<A extends Numeric, B extends Numeric>(
  dividend: A,
  divisor: B,
): Computed<Arithmetic<ValueOf<A | B>> | null, A | B> {
  return invoke('try_mod', [named(dividend), named(divisor)]);
}

/**
 * Like `/`, but NULL for a divisor of zero and on overflow.
 *
 * In SQL, `try_divide(9, 2)` gives `4.5`.
 */
export function try_divide<A extends Numeric, B extends Numeric>(
  dividend: A,
  divisor: B,
): Computed<Arithmetic<ValueOf<A | B>> | null, A | B> {
  return invoke('try_divide', [named(dividend), named(divisor)]);
}

/**
 * Divides integers, decimals or intervals and drops the fraction.
 *
 * In SQL, `-7 div 2` gives `-3`.
 */
export function div<A extends Numeric, B extends Numeric>(dividend: A, divisor: B): Mapped<number, A | B> {
  return invoke('div', [named(dividend), named(divisor)]);
}

/**
 * Like `+`, but NULL on overflow.
 *
 * In SQL, `try_add(2, 3)` gives `5`.
 */
export function try_add<A extends Numeric, B extends Numeric>(
  left: A,
  right: B,
): Computed<Arithmetic<ValueOf<A | B>> | null, A | B> {
  return invoke('try_add', [named(left), named(right)]);
}

/**
 * Like `-`, but NULL on overflow.
 *
 * In SQL, `try_subtract(2, 3)` gives `-1`.
 */
export function try_subtract<A extends Numeric, B extends Numeric>(
  left: A,
  right: B,
): Computed<Arithmetic<ValueOf<A | B>> | null, A | B> {
  return invoke('try_subtract', [named(left), named(right)]);
}

/**
 * Like `*`, but NULL on overflow.
 *
 * In SQL, `try_multiply(4, 5)` gives `20`.
 */
export function try_multiply<A extends Numeric, B extends Numeric>(
  left: A,
  right: B,
): Computed<Arithmetic<ValueOf<A | B>> | null, A | B> {
  return invoke('try_multiply', [named(left), named(right)]);
}

/**
 * Cuts the range from the second argument to the third into `n` equal buckets, and gives the one that holds the
 * first argument: from 1 to `n`, or 0 and `n + 1` outside.
 *
 * In SQL, `width_bucket(35, 0, 100, 10)` gives `4`.
 */
export function width_bucket<A extends ColumnOrName, B extends Numeric, C extends Numeric, D extends Numeric>(
  column: A,
  min: B,
  max: C,
  n: D,
): Computed<number | null, A | B | C | D> {
  return invoke('width_bucket', [named(column), named(min), named(max), named(n)]);
}

/**
 * The binary digits of a BIGINT, in two's complement.
 *
 * In SQL, `bin(10)` gives `1010`.
 */
export function bin<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('bin', [named(column)]);
}

/**
 * Rewrites a 64-bit number from one base to another, each from 2 to 36. The result is unsigned unless the second
 * base is negative.
 *
 * In SQL, `conv('255', 10, 16)` gives `FF`.
 */
export function conv<
  A extends ColumnOrName,
  B extends Column | number | bigint,
  C extends Column | number | bigint,
>(column: A, fromBase: B, toBase: C): Computed<string | null, A | B | C> {
  return invoke('conv', [named(column), constant(fromBase), constant(toBase)]);
}
