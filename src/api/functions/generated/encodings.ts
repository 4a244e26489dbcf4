// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type { Computed, Mapped, Operand } from '../../typing/index.js';
import { constant, ifGiven, invoke, named, type Numeric } from '../arguments.js';

/**
 * A binary in Base64, in lines of 76 characters.
 *
 * In SQL, `base64('ok')` gives `b2s=`.
 */
export function base64<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('base64', [named(column)]);
}

/**
 * A binary, a string or the 64 bits of an integer in hexadecimal.
 *
 * In SQL, `hex(255)` gives `FF`.
 */
export function hex<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('hex', [named(column)]);
}

/**
 * Escapes a string as an HTML form does, with `+` for a space.
 *
 * In SQL, `url_encode('café au lait?')` gives `caf%C3%A9+au+lait%3F`.
 */
export function url_encode<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('url_encode', [named(column)]);
}

/**
 * The reverse of `url_encode`.
 *
 * In SQL, `url_decode('caf%C3%A9+noir')` gives `café noir`.
 */
export function url_decode<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('url_decode', [named(column)]);
}

/**
 * `url_decode`, but NULL for a malformed escape.
 *
 * In SQL, `try_url_decode('100%')` gives `NULL`.
 */
export function try_url_decode<A extends ColumnOrName>(column: A): Computed<string | null, A> {
  return invoke('try_url_decode', [named(column)]);
}

/**
 * A string with U+FFFD in place of each sequence of bytes that is not valid UTF-8.
 *
 * In SQL, `make_valid_utf8(x'61C3')` gives `a�`.
 */
export function make_valid_utf8<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('make_valid_utf8', [named(column)]);
}

/**
 * A string or binary as a string, and an error if it is not valid UTF-8.
 *
 * In SQL, `validate_utf8(x'C3A9')` gives `é`.
 */
export function validate_utf8<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('validate_utf8', [named(column)]);
}

/**
 * A string or binary as a string, and NULL if it is not valid UTF-8.
 *
 * In SQL, `try_validate_utf8(x'C3')` gives `NULL`.
 */
export function try_validate_utf8<A extends ColumnOrName>(column: A): Computed<string | null, A> {
  return invoke('try_validate_utf8', [named(column)]);
}

/**
 * The bytes that Base64 stands for. It skips characters outside the alphabet.
 *
 * In SQL, `unbase64('b2s=')` gives `ok`.
 */
export function unbase64<A extends ColumnOrName>(column: A): Mapped<Uint8Array, A> {
  return invoke('unbase64', [named(column)]);
}

/**
 * The bytes that hexadecimal digits stand for; NULL if there is any other character.
 *
 * In SQL, `unhex('6F6b')` gives `ok`.
 */
export function unhex<A extends ColumnOrName>(column: A): Computed<Uint8Array | null, A> {
  return invoke('unhex', [named(column)]);
}

/**
 * The character whose code is a number modulo 256; empty if that is negative.
 *
 * In SQL, `char(321)` gives `A`.
 */
export function char<A extends Numeric>(n: A): Mapped<string, A> {
  return invoke('char', [named(n)]);
}

/**
 * The character whose code is a number modulo 256; empty if that is negative.
 *
 * In SQL, `chr(233)` gives `é`.
 */
export function chr<A extends Numeric>(n: A): Mapped<string, A> {
  return invoke('chr', [named(n)]);
}

/**
 * Whether the bytes of a string or binary are valid UTF-8.
 *
 * In SQL, `is_valid_utf8(x'C3A9')` gives `true`.
 */
export function is_valid_utf8<A extends ColumnOrName>(column: A): Mapped<boolean, A> {
  return invoke('is_valid_utf8', [named(column)]);
}

/**
 * The bytes of a string in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32. A string for
 * `charset` is that text, not the name of a column.
 *
 * In SQL, `hex(encode('é', 'UTF-16LE'))` gives `E900`.
 */
export function encode<A extends ColumnOrName, B extends Column | string>(
  column: A,
  charset: B,
): Mapped<Uint8Array, A | Operand<B>> {
  return invoke('encode', [named(column), constant(charset)]);
}

/**
 * The reverse of `encode`. A string for `charset` is that text, not the name of a column.
 *
 * In SQL, `decode(x'E9', 'ISO-8859-1')` gives `é`.
 */
export function decode<A extends ColumnOrName, B extends Column | string>(
  column: A,
  charset: B,
): Mapped<string, A | Operand<B>> {
  return invoke('decode', [named(column), constant(charset)]);
}

/**
 * The bytes that a string stands for in the format 'hex' (the default), 'base64' or 'utf-8'.
 *
 * In SQL, `to_binary('6F6B')` gives `ok`.
 */
export function to_binary<A extends ColumnOrName, B extends ColumnOrName = never>(
  column: A,
  format?: B,
): Mapped<Uint8Array, A | B> {
  return invoke('to_binary', [named(column), ifGiven(format, named)]);
}

/**
 * `to_binary`, but NULL for a string that does not fit the format.
 *
 * In SQL, `try_to_binary('6G')` gives `NULL`.
 */
export function try_to_binary<A extends ColumnOrName, B extends ColumnOrName = never>(
  column: A,
  format?: B,
): Computed<Uint8Array | null, A | B> {
  return invoke('try_to_binary', [named(column), ifGiven(format, named)]);
}

/**
 * A number with commas and so many decimal places, or by a pattern of Java's DecimalFormat. Ties go to even.
 *
 * In SQL, `format_number(1234567.125, 2)` gives `1,234,567.12`.
 */
export function format_number<A extends ColumnOrName, B extends Column | number | bigint>(
  column: A,
  digits: B,
): Computed<string | null, A | B> {
  return invoke('format_number', [named(column), constant(digits)]);
}

/**
 * Fills a format of Java's Formatter, such as `%s`, `%05d` or `%,.2f`, with the other arguments. A string for
 * `format` is that text, not the name of a column.
 *
 * In SQL, `format_string('%s: %03d, %.1f%%', 'lot', 7, 12.25D)` gives `lot: 007, 12.3%`.
 */
export function format_string<
  A extends Column | string,
  const B extends readonly (ColumnOrName | readonly ColumnOrName[])[],
>(format: A, ...columns: B): Mapped<string, Operand<A> | B> {
  return invoke('format_string', [constant(format), ...columns.flat().map(named)]);
}

/**
 * Fills a format of Java's Formatter, such as `%s`, `%05d` or `%,.2f`, with the other arguments.
 *
 * In SQL, `format_string('%s: %03d, %.1f%%', 'lot', 7, 12.25D)` gives `lot: 007, 12.3%`.
 */
export function printf<
  A extends ColumnOrName,
  const B extends readonly (ColumnOrName | readonly ColumnOrName[])[],
>(format: A, ...columns: B): Mapped<string, A | B> {
  return invoke('printf', [named(format), ...columns.flat().map(named)]);
}

/**
 * Writes a number in a format of `to_number`, a date or timestamp in one of `date_format`, or a binary as 'hex',
 * 'base64' or 'utf-8'.
 *
 * In SQL, `to_char(-1250.5, '9,999.00MI')` gives `1,250.50-`.
 */
export function to_char<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  format: B,
): Mapped<string, A | B> {
  return invoke('to_char', [named(column), named(format)]);
}

/**
 * Writes a number in a format of `to_number`, a date or timestamp in one of `date_format`, or a binary as 'hex',
 * 'base64' or 'utf-8'.
 *
 * In SQL, `to_varchar(x'6F6B', 'base64')` gives `b2s=`.
 */
export function to_varchar<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  format: B,
): Mapped<string, A | B> {
  return invoke('to_varchar', [named(column), named(format)]);
}

/**
 * Reads a decimal by a format of 0 and 9 (digits), `,` or G, `.` or D, `$`, and the signs S, MI and PR.
 *
 * In SQL, `to_number('-$1,250.5', 'S$9,999.99')` gives `-1250.50`.
 */
export function to_number<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  format: B,
): Mapped<string, A | B> {
  return invoke('to_number', [named(column), named(format)]);
}

/**
 * `to_number`, but NULL for a string that does not fit the format.
 *
 * In SQL, `try_to_number('1250', '999')` gives `NULL`.
 */
export function try_to_number<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  format: B,
): Computed<string | null, A | B> {
  return invoke('try_to_number', [named(column), named(format)]);
}
