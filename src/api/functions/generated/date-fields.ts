// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { ColumnOrName } from '../../column.js';
import type { Computed, Mapped } from '../../typing/index.js';
import { invoke, named } from '../arguments.js';

/**
 * The date on which the query started, in the session's time zone.
 *
 * In SQL, `current_date() = date(now())` gives `true`.
 */
export function current_date(): Computed<Date, never> {
  return invoke('current_date', []);
}

/**
 * The date on which the query started, in the session's time zone.
 *
 * In SQL, `current_date() = date(now())` gives `true`.
 */
export function curdate(): Computed<Date, never> {
  return invoke('curdate', []);
}

/**
 * The time at which the query started. It is the same throughout the query.
 *
 * In SQL, `current_timestamp() = now()` gives `true`.
 */
export function current_timestamp(): Computed<Date, never> {
  return invoke('current_timestamp', []);
}

/**
 * The time at which the query started. It is the same throughout the query.
 *
 * In SQL, `current_timestamp() = now()` gives `true`.
 */
export function now(): Computed<Date, never> {
  return invoke('now', []);
}

/**
 * What the clocks of the session's time zone showed when the query started, as a TIMESTAMP_NTZ.
 *
 * In SQL, `hour(localtimestamp()) = hour(now())` gives `true`.
 */
export function localtimestamp(): Computed<Date, never> {
  return invoke('localtimestamp', []);
}

/**
 * The session's time zone.
 *
 * In SQL, `current_timezone() IS NOT NULL` gives `true`.
 */
export function current_timezone(): Computed<string, never> {
  return invoke('current_timezone', []);
}

/**
 * The year of a date.
 *
 * In SQL, `year('1999-12-31')` gives `1999`.
 */
export function year<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('year', [named(column)]);
}

/**
 * The quarter of the year, from 1 to 4.
 *
 * In SQL, `quarter('2024-04-01')` gives `2`.
 */
export function quarter<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('quarter', [named(column)]);
}

/**
 * The month of a date, from 1 to 12.
 *
 * In SQL, `month('2024-11-05')` gives `11`.
 */
export function month<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('month', [named(column)]);
}

/**
 * The day of the month, from 1.
 *
 * In SQL, `day('2024-11-05')` gives `5`.
 */
export function day<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('day', [named(column)]);
}

/**
 * The day of the month, from 1.
 *
 * In SQL, `day('2024-11-05')` gives `5`.
 */
export function dayofmonth<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('dayofmonth', [named(column)]);
}

/**
 * The day of the week, from 1 for Sunday to 7 for Saturday.
 *
 * In SQL, `dayofweek('2024-11-05')` gives `3`.
 */
export function dayofweek<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('dayofweek', [named(column)]);
}

/**
 * The day of the year, from 1.
 *
 * In SQL, `dayofyear('2024-02-01')` gives `32`.
 */
export function dayofyear<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('dayofyear', [named(column)]);
}

/**
 * The day of the week, from 0 for Monday to 6 for Sunday.
 *
 * In SQL, `weekday('2024-11-05')` gives `1`.
 */
export function weekday<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('weekday', [named(column)]);
}

/**
 * The ISO 8601 week: weeks start on Monday, and the first one holds 4 January.
 *
 * In SQL, `weekofyear('2021-01-03')` gives `53`.
 */
export function weekofyear<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('weekofyear', [named(column)]);
}

/**
 * The hour of a timestamp, from 0 to 23.
 *
 * In SQL, `hour('2024-11-05 17:45:00')` gives `17`.
 */
export function hour<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('hour', [named(column)]);
}

/**
 * The minute of a timestamp, from 0 to 59.
 *
 * In SQL, `minute('2024-11-05 17:45:00')` gives `45`.
 */
export function minute<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('minute', [named(column)]);
}

/**
 * The whole seconds of a timestamp, from 0 to 59.
 *
 * In SQL, `second('2024-11-05 17:45:08.9')` gives `8`.
 */
export function second<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('second', [named(column)]);
}

/**
 * The day of the week as three English letters.
 *
 * In SQL, `dayname('2024-11-05')` gives `Tue`.
 */
export function dayname<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('dayname', [named(column)]);
}

/**
 * The month as three English letters.
 *
 * In SQL, `monthname('2024-11-05')` gives `Nov`.
 */
export function monthname<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('monthname', [named(column)]);
}

/**
 * A field of a date, timestamp or interval, named by a constant such as `lit('YEAR')`.
 *
 * In SQL, `extract(MONTH FROM DATE '2024-11-05')` gives `11`.
 */
export function extract<A extends ColumnOrName, B extends ColumnOrName>(
  field: A,
  source: B,
): Computed<unknown, A | B> {
  return invoke('extract', [named(field), named(source)]);
}

/**
 * A field of a date, timestamp or interval, named by a constant such as `lit('YEAR')`.
 *
 * In SQL, `date_part('second', INTERVAL '2:03.5' MINUTE TO SECOND)` gives `3.500000`.
 */
export function date_part<A extends ColumnOrName, B extends ColumnOrName>(
  field: A,
  source: B,
): Computed<unknown, A | B> {
  return invoke('date_part', [named(field), named(source)]);
}

/**
 * A field of a date, timestamp or interval, named by a constant such as `lit('YEAR')`.
 *
 * In SQL, `extract(MONTH FROM DATE '2024-11-05')` gives `11`.
 */
export function datepart<A extends ColumnOrName, B extends ColumnOrName>(
  field: A,
  source: B,
): Computed<unknown, A | B> {
  return invoke('datepart', [named(field), named(source)]);
}

/**
 * The days from 1970-01-01 to a date.
 *
 * In SQL, `unix_date(DATE '1970-02-01')` gives `31`.
 */
export function unix_date<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('unix_date', [named(column)]);
}

/**
 * The whole seconds from 1970-01-01 00:00:00 UTC to a timestamp.
 *
 * In SQL, `unix_seconds(TIMESTAMP '1970-01-01 00:01:00Z')` gives `60`.
 */
export function unix_seconds<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('unix_seconds', [named(column)]);
}

/**
 * The whole milliseconds from 1970-01-01 00:00:00 UTC to a timestamp.
 *
 * In SQL, `unix_millis(TIMESTAMP '1970-01-01 00:01:00Z')` gives `60000`.
 */
export function unix_millis<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('unix_millis', [named(column)]);
}

/**
 * The whole microseconds from 1970-01-01 00:00:00 UTC to a timestamp.
 *
 * In SQL, `unix_micros(TIMESTAMP '1970-01-01 00:01:00Z')` gives `60000000`.
 */
export function unix_micros<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('unix_micros', [named(column)]);
}

/**
 * The date a number of days after 1970-01-01.
 *
 * In SQL, `date_from_unix_date(31)` gives `1970-02-01`.
 */
export function date_from_unix_date<A extends ColumnOrName>(column: A): Mapped<Date, A> {
  return invoke('date_from_unix_date', [named(column)]);
}

/**
 * The timestamp a number of seconds, which may have a fraction, after 1970-01-01 00:00:00 UTC.
 *
 * In SQL, `timestamp_seconds(60.5) = TIMESTAMP '1970-01-01 00:01:00.5Z'` gives `true`.
 */
export function timestamp_seconds<A extends ColumnOrName>(column: A): Mapped<Date, A> {
  return invoke('timestamp_seconds', [named(column)]);
}

/**
 * The timestamp a number of milliseconds after 1970-01-01 00:00:00 UTC.
 *
 * In SQL, `timestamp_millis(1500) = TIMESTAMP '1970-01-01 00:00:01.5Z'` gives `true`.
 */
export function timestamp_millis<A extends ColumnOrName>(column: A): Mapped<Date, A> {
  return invoke('timestamp_millis', [named(column)]);
}

/**
 * The timestamp a number of microseconds after 1970-01-01 00:00:00 UTC.
 *
 * In SQL, `timestamp_micros(1500) = TIMESTAMP '1970-01-01 00:00:00.0015Z'` gives `true`.
 */
export function timestamp_micros<A extends ColumnOrName>(column: A): Mapped<Date, A> {
  return invoke('timestamp_micros', [named(column)]);
}
