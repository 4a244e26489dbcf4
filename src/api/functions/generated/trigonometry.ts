// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { ColumnOrName } from '../../column.js';
import type { Computed, Mapped } from '../../typing/index.js';
import { invoke, named, type Numeric } from '../arguments.js';

/**
 * The base of the natural logarithm.
 *
 * In SQL, `e()` gives `2.718281828459045`.
 */
export function e(): Computed<number, never> {
  return invoke('e', []);
}

/**
 * The ratio of the circumference of a circle to its diameter.
 *
 * In SQL, `pi()` gives `3.141592653589793`.
 */
export function pi(): Computed<number, never> {
  return invoke('pi', []);
}

/**
 * The sine of an angle in radians.
 *
 * In SQL, `sin(pi() / 2)` gives `1.0`.
 */
export function sin<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('sin', [named(column)]);
}

/**
 * The cosine of an angle in radians.
 *
 * In SQL, `cos(pi())` gives `-1.0`.
 */
export function cos<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('cos', [named(column)]);
}

/**
 * The tangent of an angle in radians.
 *
 * In SQL, `tan(0.5)` gives `0.5463024898437905`.
 */
export function tan<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('tan', [named(column)]);
}

/**
 * `1 / tan(x)`.
 *
 * In SQL, `cot(0.5)` gives `1.830487721712452`.
 */
export function cot<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('cot', [named(column)]);
}

/**
 * `1 / cos(x)`.
 *
 * In SQL, `sec(pi())` gives `-1.0`.
 */
export function sec<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('sec', [named(column)]);
}

/**
 * `1 / sin(x)`.
 *
 * In SQL, `csc(pi() / 2)` gives `1.0`.
 */
export function csc<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('csc', [named(column)]);
}

/**
 * The angle in radians, from -π/2 to π/2, that has this sine; NaN if there is none.
 *
 * In SQL, `asin(1)` gives `1.5707963267948966`.
 */
export function asin<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('asin', [named(column)]);
}

/**
 * The angle in radians, from 0 to π, that has this cosine; NaN if there is none.
 *
 * In SQL, `acos(-1)` gives `3.141592653589793`.
 */
export function acos<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('acos', [named(column)]);
}

/**
 * The angle in radians, from -π/2 to π/2, that has this tangent.
 *
 * In SQL, `atan(1)` gives `0.7853981633974483`.
 */
export function atan<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('atan', [named(column)]);
}

/**
 * The hyperbolic sine.
 *
 * In SQL, `sinh(1)` gives `1.1752011936438014`.
 */
export function sinh<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('sinh', [named(column)]);
}

/**
 * The hyperbolic cosine.
 *
 * In SQL, `cosh(2)` gives `3.7621956910836314`.
 */
export function cosh<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('cosh', [named(column)]);
}

/**
 * The hyperbolic tangent.
 *
 * In SQL, `tanh(1)` gives `0.7615941559557649`.
 */
export function tanh<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('tanh', [named(column)]);
}

/**
 * The inverse of `sinh`.
 *
 * In SQL, `asinh(0.75)` gives `0.6931471805599453`.
 */
export function asinh<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('asinh', [named(column)]);
}

/**
 * The inverse of `cosh`; NaN below 1.
 *
 * In SQL, `acosh(1.25)` gives `0.6931471805599453`.
 */
export function acosh<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('acosh', [named(column)]);
}

/**
 * The inverse of `tanh`; NaN outside -1 to 1.
 *
 * In SQL, `atanh(-1)` gives `-Infinity`.
 */
export function atanh<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('atanh', [named(column)]);
}

/**
 * Given `y` and then `x`, the angle in radians from the x-axis to that point.
 *
 * In SQL, `atan2(1, 0)` gives `1.5707963267948966`.
 */
export function atan2<A extends Numeric, B extends Numeric>(y: A, x: B): Mapped<number, A | B> {
  return invoke('atan2', [named(y), named(x)]);
}

/**
 * Turns radians into degrees.
 *
 * In SQL, `degrees(pi() / 2)` gives `90.0`.
 */
export function degrees<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('degrees', [named(column)]);
}

/**
 * Turns radians into degrees.
 *
 * In SQL, `degrees(pi() / 2)` gives `90.0`.
 */
export function toDegrees<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('degrees', [named(column)]);
}

/**
 * Turns degrees into radians.
 *
 * In SQL, `radians(90)` gives `1.5707963267948966`.
 */
export function radians<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('radians', [named(column)]);
}

/**
 * Turns degrees into radians.
 *
 * In SQL, `radians(90)` gives `1.5707963267948966`.
 */
export function toRadians<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('radians', [named(column)]);
}
