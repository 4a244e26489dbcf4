// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type { Computed, Mapped, Operand } from '../../typing/index.js';
import { constant, ifGiven, invoke, named, type Numeric } from '../arguments.js';

/**
 * Spells a date or timestamp by a datetime pattern. A string for `format` is that text, not the name of a
 * column.
 *
 * In SQL, `date_format('2024-11-05 17:45', 'EEE d MMM yyyy, h:mm a')` gives `Tue 5 Nov 2024, 5:45 PM`.
 */
export function date_format<A extends ColumnOrName, B extends Column | string>(
  column: A,
  format: B,
): Mapped<string, A | Operand<B>> {
  return invoke('date_format', [named(column), constant(format)]);
}

/**
 * Spells the time a number of seconds after 1970-01-01 00:00:00 UTC by a datetime pattern. A string for `format`
 * is that text, not the name of a column. `format` is `'yyyy-MM-dd HH:mm:ss'` unless given.
 *
 * In SQL, `from_unixtime(1700000000, 'MMMM yyyy')` gives `November 2023`.
 */
export function from_unixtime<A extends ColumnOrName, B extends Column | string = never>(
  seconds: A,
  format?: B,
): Mapped<string, A | Operand<B>> {
  return invoke('from_unixtime', [
    named(seconds),
    ifGiven(format, constant) ?? constant('yyyy-MM-dd HH:mm:ss'),
  ]);
}

/**
 * Reads a DATE by a datetime pattern, or without one as a cast does. A string for `format` is that text, not the
 * name of a column.
 *
 * In SQL, `to_date('5 Nov 2024', 'd MMM yyyy')` gives `2024-11-05`.
 */
export function to_date<A extends ColumnOrName, B extends Column | string = never>(
  column: A,
  format?: B,
): Mapped<Date, A | Operand<B>> {
  return invoke('to_date', [named(column), ifGiven(format, constant)]);
}

/**
 * Like `to_date`, but NULL for a text that it cannot read. A string for `format` is that text, not the name of a
 * column.
 *
 * In SQL, `try_to_date('30.02.2024', 'dd.MM.yyyy')` gives `NULL`.
 */
export function try_to_date<A extends ColumnOrName, B extends Column | string = never>(
  column: A,
  format?: B,
): Computed<Date | null, A | Operand<B>> {
  return invoke('try_to_date', [named(column), ifGiven(format, constant)]);
}

/**
 * Reads a TIMESTAMP by a datetime pattern, or without one as a cast does. A string for `format` is that text,
 * not the name of a column.
 *
 * In SQL, `to_timestamp('11/05/24 5:45 PM', 'MM/dd/yy h:mm a')` gives `2024-11-05 17:45:00`.
 */
export function to_timestamp<A extends ColumnOrName, B extends Column | string = never>(
  column: A,
  format?: B,
): Mapped<Date, A | Operand<B>> {
  return invoke('to_timestamp', [named(column), ifGiven(format, constant)]);
}

/**
 * Reads a TIMESTAMP by a datetime pattern, or without one as a cast does.
 *
 * In SQL, `to_timestamp('11/05/24 5:45 PM', 'MM/dd/yy h:mm a')` gives `2024-11-05 17:45:00`.
 */
export function to_timestamp_ltz<A extends ColumnOrName, B extends ColumnOrName = never>(
  column: A,
  format?: B,
): Mapped<Date, A | B> {
  return invoke('to_timestamp_ltz', [named(column), ifGiven(format, named)]);
}

/**
 * Reads a TIMESTAMP_NTZ by a datetime pattern, or without one as a cast does.
 *
 * In SQL, `to_timestamp_ntz('202411051745', 'yyyyMMddHHmm')` gives `2024-11-05 17:45:00`.
 */
export function to_timestamp_ntz<A extends ColumnOrName, B extends ColumnOrName = never>(
  column: A,
  format?: B,
): Mapped<Date, A | B> {
  return invoke('to_timestamp_ntz', [named(column), ifGiven(format, named)]);
}

/**
 * Like `to_timestamp`, but NULL for a text that it cannot read.
 *
 * In SQL, `try_to_timestamp('noon')` gives `NULL`.
 */
export function try_to_timestamp<A extends ColumnOrName, B extends ColumnOrName = never>(
  column: A,
  format?: B,
): Computed<Date | null, A | B> {
  return invoke('try_to_timestamp', [named(column), ifGiven(format, named)]);
}

/**
 * The seconds from 1970-01-01 00:00:00 UTC to a date, a timestamp, or a text of a datetime pattern.
 *
 * In SQL, `to_unix_timestamp('1970-01-02 +00', 'yyyy-MM-dd X')` gives `86400`.
 */
export function to_unix_timestamp<A extends ColumnOrName, B extends ColumnOrName = never>(
  column: A,
  format?: B,
): Mapped<number, A | B> {
  return invoke('to_unix_timestamp', [named(column), ifGiven(format, named)]);
}

/**
 * Like `to_unix_timestamp`; without arguments, of the time at which the query started. A string for `format` is
 * that text, not the name of a column.
 *
 * In SQL, `unix_timestamp(TIMESTAMP '1970-01-01 01:00:00Z')` gives `3600`.
 */
export function unix_timestamp<A extends ColumnOrName = never, B extends Column | string = never>(
  column?: A,
  format?: B,
): Mapped<number, A | Operand<B>> {
  return invoke('unix_timestamp', [ifGiven(column, named), ifGiven(format, constant)]);
}

/**
 * The date of a year, month and day.
 *
 * In SQL, `make_date(2024, 2, 29)` gives `2024-02-29`.
 */
export function make_date<A extends Numeric, B extends Numeric, C extends Numeric>(
  year: A,
  month: B,
  day: C,
): Mapped<Date, A | B | C> {
  return invoke('make_date', [named(year), named(month), named(day)]);
}

/**
 * The TIMESTAMP of a year, month, day, hour, minute and second in a zone, by default the session's; or of a
 * date's midnight.
 *
 * In SQL, `make_timestamp(2024, 11, 5, 17, 45, 8.25)` gives `2024-11-05 17:45:08.25`.
 */
export function make_timestamp<
  A extends Numeric,
  B extends Numeric,
  C extends Numeric,
  D extends Numeric,
  E extends Numeric,
  F extends Numeric,
  G extends ColumnOrName = never,
>(
  year: A,
  month: B,
  day: C,
  hour: D,
  minute: E,
  second: F,
  zone?: G,
): Mapped<Date, A | B | C | D | E | F | G> {
  return invoke('make_timestamp', [
    named(year),
    named(month),
    named(day),
    named(hour),
    named(minute),
    named(second),
    ifGiven(zone, named),
  ]);
}

/**
 * The TIMESTAMP of a year, month, day, hour, minute and second in a zone, by default the session's.
 *
 * In SQL, `unix_seconds(make_timestamp_ltz(1970, 1, 1, 2, 0, 0, '+01:00'))` gives `3600`.
 */
export function make_timestamp_ltz<
  A extends Numeric,
  B extends Numeric,
  C extends Numeric,
  D extends Numeric,
  E extends Numeric,
  F extends Numeric,
  G extends ColumnOrName = never,
>(
  year: A,
  month: B,
  day: C,
  hour: D,
  minute: E,
  second: F,
  zone?: G,
): Mapped<Date, A | B | C | D | E | F | G> {
  return invoke('make_timestamp_ltz', [
    named(year),
    named(month),
    named(day),
    named(hour),
    named(minute),
    named(second),
    ifGiven(zone, named),
  ]);
}

/**
 * Like `make_timestamp`, but NULL for fields that are out of range.
 *
 * In SQL, `try_make_timestamp(2023, 2, 29, 0, 0, 0)` gives `NULL`.
 */
export function try_make_timestamp<
  A extends Numeric,
  B extends Numeric,
  C extends Numeric,
  D extends Numeric,
  E extends Numeric,
  F extends Numeric,
  G extends ColumnOrName = never,
>(
  year: A,
  month: B,
  day: C,
  hour: D,
  minute: E,
  second: F,
  zone?: G,
): Computed<Date | null, A | B | C | D | E | F | G> {
  return invoke('try_make_timestamp', [
    named(year),
    named(month),
    named(day),
    named(hour),
    named(minute),
    named(second),
    ifGiven(zone, named),
  ]);
}

/**
 * Like `make_timestamp_ltz`, but NULL for fields that are out of range.
 *
 * In SQL, `try_make_timestamp_ltz(2024, 1, 1, 24, 0, 0)` gives `NULL`.
 */
export function try_make_timestamp_ltz<
  A extends Numeric,
  B extends Numeric,
  C extends Numeric,
  D extends Numeric,
  E extends Numeric,
  F extends Numeric,
  G extends ColumnOrName = never,
>(
  year: A,
  month: B,
  day: C,
  hour: D,
  minute: E,
  second: F,
  zone?: G,
): Computed<Date | null, A | B | C | D | E | F | G> {
  return invoke('try_make_timestamp_ltz', [
    named(year),
    named(month),
    named(day),
    named(hour),
    named(minute),
    named(second),
    ifGiven(zone, named),
  ]);
}

/**
 * The TIMESTAMP_NTZ of a year, month, day, hour, minute and second.
 *
 * In SQL, `make_timestamp_ntz(2024, 12, 31, 23, 59, 60)` gives `2025-01-01 00:00:00`.
 */
export function make_timestamp_ntz<
  A extends Numeric,
  B extends Numeric,
  C extends Numeric,
  D extends Numeric,
  E extends Numeric,
  F extends Numeric,
>(year: A, month: B, day: C, hour: D, minute: E, second: F): Mapped<Date, A | B | C | D | E | F> {
  return invoke('make_timestamp_ntz', [
    named(year),
    named(month),
    named(day),
    named(hour),
    named(minute),
    named(second),
  ]);
}

/**
 * Like `make_timestamp_ntz`, but NULL for fields that are out of range.
 *
 * In SQL, `try_make_timestamp_ntz(2024, 1, 1, 0, 60, 0)` gives `NULL`.
 */
export function try_make_timestamp_ntz<
  A extends Numeric,
  B extends Numeric,
  C extends Numeric,
  D extends Numeric,
  E extends Numeric,
  F extends Numeric,
>(year: A, month: B, day: C, hour: D, minute: E, second: F): Computed<Date | null, A | B | C | D | E | F> {
  return invoke('try_make_timestamp_ntz', [
    named(year),
    named(month),
    named(day),
    named(hour),
    named(minute),
    named(second),
  ]);
}
