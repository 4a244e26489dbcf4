// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type { Computed, Mapped } from '../../typing/index.js';
import { constant, invoke, named, type Numeric } from '../arguments.js';

/**
 * Whether all values that are not NULL are true.
 *
 * In SQL, `every(x) FROM VALUES (true), (NULL), (false) t(x)` gives `false`.
 */
export function every<A extends ColumnOrName>(condition: A): Computed<boolean | null, A> {
  return invoke('every', [named(condition)]);
}

/**
 * Whether all values that are not NULL are true.
 *
 * In SQL, `every(x) FROM VALUES (true), (NULL), (false) t(x)` gives `false`.
 */
export function bool_and<A extends ColumnOrName>(condition: A): Computed<boolean | null, A> {
  return invoke('bool_and', [named(condition)]);
}

/**
 * Whether any value is true.
 *
 * In SQL, `bool_or(x) FROM VALUES (true), (NULL), (false) t(x)` gives `true`.
 */
export function some<A extends ColumnOrName>(condition: A): Computed<boolean | null, A> {
  return invoke('some', [named(condition)]);
}

/**
 * Whether any value is true.
 *
 * In SQL, `bool_or(x) FROM VALUES (true), (NULL), (false) t(x)` gives `true`.
 */
export function any<A extends ColumnOrName>(condition: A): Computed<boolean | null, A> {
  return invoke('any', [named(condition)]);
}

/**
 * Whether any value is true.
 *
 * In SQL, `bool_or(x) FROM VALUES (true), (NULL), (false) t(x)` gives `true`.
 */
export function bool_or<A extends ColumnOrName>(condition: A): Computed<boolean | null, A> {
  return invoke('bool_or', [named(condition)]);
}

/**
 * The values that are not NULL, joined by `&`.
 *
 * In SQL, `bit_and(x) FROM VALUES (6), (3) t(x)` gives `2`.
 */
export function bit_and<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('bit_and', [named(column)]);
}

/**
 * The values that are not NULL, joined by `|`.
 *
 * In SQL, `bit_or(x) FROM VALUES (6), (3) t(x)` gives `7`.
 */
export function bit_or<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('bit_or', [named(column)]);
}

/**
 * The values that are not NULL, joined by `^`.
 *
 * In SQL, `bit_xor(x) FROM VALUES (6), (3) t(x)` gives `5`.
 */
export function bit_xor<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('bit_xor', [named(column)]);
}

/**
 * How many bits are set in a boolean, or in an integer taken as a BIGINT.
 *
 * In SQL, `bit_count(13)` gives `3`.
 */
export function bit_count<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('bit_count', [named(column)]);
}

/**
 * The bit of an integer at a position, where the lowest is 0.
 *
 * In SQL, `bit_get(6, 0)` gives `0`.
 */
export function bit_get<A extends ColumnOrName, B extends Numeric>(
  column: A,
  position: B,
): Mapped<number, A | B> {
  return invoke('bit_get', [named(column), named(position)]);
}

/**
 * The bit of an integer at a position, where the lowest is 0.
 *
 * In SQL, `getbit(6, 2)` gives `1`.
 */
export function getbit<A extends ColumnOrName, B extends Numeric>(
  column: A,
  position: B,
): Mapped<number, A | B> {
  return invoke('getbit', [named(column), named(position)]);
}

/**
 * Flips every bit of an integer.
 *
 * In SQL, `~12` gives `-13`.
 */
export function bitwise_not<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('~', [named(column)]);
}

/**
 * Flips every bit of an integer.
 *
 * In SQL, `~12` gives `-13`.
 */
export function bitwiseNOT<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('~', [named(column)]);
}

/**
 * Moves the bits of an INT or BIGINT to the left.
 *
 * In SQL, `shiftleft(3, 4)` gives `48`.
 */
export function shiftleft<A extends ColumnOrName, B extends Column | number | bigint>(
  column: A,
  bits: B,
): Mapped<number, A | B> {
  return invoke('shiftleft', [named(column), constant(bits)]);
}

/**
 * Moves the bits of an INT or BIGINT to the left.
 *
 * In SQL, `shiftleft(3, 4)` gives `48`.
 */
export function shiftLeft<A extends ColumnOrName, B extends Column | number | bigint>(
  column: A,
  bits: B,
): Mapped<number, A | B> {
  return invoke('shiftleft', [named(column), constant(bits)]);
}

/**
 * Moves the bits of an INT or BIGINT to the right, keeping its sign.
 *
 * In SQL, `shiftright(48, 4)` gives `3`.
 */
export function shiftright<A extends ColumnOrName, B extends Column | number | bigint>(
  column: A,
  bits: B,
): Mapped<number, A | B> {
  return invoke('shiftright', [named(column), constant(bits)]);
}

/**
 * Moves the bits of an INT or BIGINT to the right, keeping its sign.
 *
 * In SQL, `shiftright(48, 4)` gives `3`.
 */
export function shiftRight<A extends ColumnOrName, B extends Column | number | bigint>(
  column: A,
  bits: B,
): Mapped<number, A | B> {
  return invoke('shiftright', [named(column), constant(bits)]);
}

/**
 * Moves the bits of an INT or BIGINT to the right, filling with zeros.
 *
 * In SQL, `shiftrightunsigned(-1, 28)` gives `15`.
 */
export function shiftrightunsigned<A extends ColumnOrName, B extends Column | number | bigint>(
  column: A,
  bits: B,
): Mapped<number, A | B> {
  return invoke('shiftrightunsigned', [named(column), constant(bits)]);
}

/**
 * Moves the bits of an INT or BIGINT to the right, filling with zeros.
 *
 * In SQL, `shiftrightunsigned(-1, 28)` gives `15`.
 */
export function shiftRightUnsigned<A extends ColumnOrName, B extends Column | number | bigint>(
  column: A,
  bits: B,
): Mapped<number, A | B> {
  return invoke('shiftrightunsigned', [named(column), constant(bits)]);
}

/**
 * The intersection of bitmaps.
 *
 * In SQL, `bitmap_count(bitmap_and_agg(x)) FROM VALUES (X'03'), (X'06') t(x)` gives `1`.
 */
export function bitmap_and_agg<A extends ColumnOrName>(column: A): Computed<Uint8Array | null, A> {
  return invoke('bitmap_and_agg', [named(column)]);
}

/**
 * The union of bitmaps.
 *
 * In SQL, `bitmap_count(bitmap_or_agg(x)) FROM VALUES (X'03'), (X'06') t(x)` gives `3`.
 */
export function bitmap_or_agg<A extends ColumnOrName>(column: A): Computed<Uint8Array | null, A> {
  return invoke('bitmap_or_agg', [named(column)]);
}

/**
 * A bitmap of 32,768 bits in which the given positions are set.
 *
 * In SQL, `bitmap_count(bitmap_construct_agg(x)) FROM VALUES (3), (3), (9) t(x)` gives `2`.
 */
export function bitmap_construct_agg<A extends ColumnOrName>(column: A): Computed<Uint8Array | null, A> {
  return invoke('bitmap_construct_agg', [named(column)]);
}

/**
 * The position of a number in its bitmap.
 *
 * In SQL, `bitmap_bit_position(32770)` gives `1`.
 */
export function bitmap_bit_position<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('bitmap_bit_position', [named(column)]);
}

/**
 * Which bitmap a number belongs in.
 *
 * In SQL, `bitmap_bucket_number(40000)` gives `2`.
 */
export function bitmap_bucket_number<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('bitmap_bucket_number', [named(column)]);
}

/**
 * The number of set bits in a bitmap.
 *
 * In SQL, `bitmap_count(X'0F01')` gives `5`.
 */
export function bitmap_count<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('bitmap_count', [named(column)]);
}
