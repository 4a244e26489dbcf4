// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type { Computed, Mapped, Operand } from '../../typing/index.js';
import { constant, ifGiven, invoke, named, type Numeric } from '../arguments.js';

/**
 * The date a number of months later, or the last day of that month if it is too short.
 *
 * In SQL, `add_months('2023-12-31', 2)` gives `2024-02-29`.
 */
export function add_months<A extends ColumnOrName, B extends Numeric>(
  start: A,
  months: B,
): Mapped<Date, A | B> {
  return invoke('add_months', [named(start), named(months)]);
}

/**
 * The date a number of days later.
 *
 * In SQL, `date_add('2024-02-28', 2)` gives `2024-03-01`.
 */
export function date_add<A extends ColumnOrName, B extends Numeric>(start: A, days: B): Mapped<Date, A | B> {
  return invoke('date_add', [named(start), named(days)]);
}

/**
 * The date a number of days later.
 *
 * In SQL, `date_add('2024-02-28', 2)` gives `2024-03-01`.
 */
export function dateadd<A extends ColumnOrName, B extends Numeric>(start: A, days: B): Mapped<Date, A | B> {
  return invoke('dateadd', [named(start), named(days)]);
}

/**
 * The date a number of days earlier.
 *
 * In SQL, `date_sub('2024-03-01', 1)` gives `2024-02-29`.
 */
export function date_sub<A extends ColumnOrName, B extends Numeric>(start: A, days: B): Mapped<Date, A | B> {
  return invoke('date_sub', [named(start), named(days)]);
}

/**
 * The number of days from the second date to the first.
 *
 * In SQL, `datediff('2025-01-01', '2024-01-01')` gives `366`.
 */
export function datediff<A extends ColumnOrName, B extends ColumnOrName>(
  end: A,
  start: B,
): Mapped<number, A | B> {
  return invoke('datediff', [named(end), named(start)]);
}

/**
 * The number of days from the second date to the first.
 *
 * In SQL, `datediff('2025-01-01', '2024-01-01')` gives `366`.
 */
export function date_diff<A extends ColumnOrName, B extends ColumnOrName>(
  end: A,
  start: B,
): Mapped<number, A | B> {
  return invoke('date_diff', [named(end), named(start)]);
}

/**
 * The months from the second timestamp to the first: whole if both fall on the same or the last day of their
 * months, and otherwise with a fraction of 31 days, rounded to 8 digits unless the flag is false. `roundOff` is
 * `true` unless given.
 *
 * In SQL, `months_between('2024-04-30', '2024-02-29')` gives `2.0`.
 */
export function months_between<
  A extends ColumnOrName,
  B extends ColumnOrName,
  C extends Column | boolean = never,
>(end: A, start: B, roundOff?: C): Mapped<number, A | B | C> {
  return invoke('months_between', [named(end), named(start), ifGiven(roundOff, constant) ?? constant(true)]);
}

/**
 * A timestamp a number of units later. The units are `'MICROSECOND'` to `'YEAR'`. A string for `unit` is that
 * text, not the name of a column.
 *
 * In SQL, `timestampadd(MONTH, 1, TIMESTAMP '2024-01-31 08:00:00')` gives `2024-02-29 08:00:00`.
 */
export function timestamp_add<A extends Column | string, B extends Numeric, C extends ColumnOrName>(
  unit: A,
  quantity: B,
  timestamp: C,
): Mapped<Date, Operand<A> | B | C> {
  return invoke('timestampadd', [constant(unit), named(quantity), named(timestamp)]);
}

/**
 * The number of whole units from `start` to `end`. The units are `'MICROSECOND'` to `'YEAR'`. A string for
 * `unit` is that text, not the name of a column.
 *
 * In SQL, `timestampdiff(WEEK, DATE '2024-01-01', DATE '2024-01-21')` gives `2`.
 */
export function timestamp_diff<A extends Column | string, B extends ColumnOrName, C extends ColumnOrName>(
  unit: A,
  start: B,
  end: C,
): Mapped<number, Operand<A> | B | C> {
  return invoke('timestampdiff', [constant(unit), named(start), named(end)]);
}

/**
 * The last day of the month of a date.
 *
 * In SQL, `last_day('2024-02-10')` gives `2024-02-29`.
 */
export function last_day<A extends ColumnOrName>(date: A): Mapped<Date, A> {
  return invoke('last_day', [named(date)]);
}

/**
 * The first later date that falls on a day of the week, named in full or by two or three letters. A string for
 * `dayOfWeek` is that text, not the name of a column.
 *
 * In SQL, `next_day('2024-11-05', 'Tue')` gives `2024-11-12`.
 */
export function next_day<A extends ColumnOrName, B extends Column | string>(
  date: A,
  dayOfWeek: B,
): Mapped<Date, A | Operand<B>> {
  return invoke('next_day', [named(date), constant(dayOfWeek)]);
}

/**
 * The first day of a date's YEAR, QUARTER, MONTH or WEEK; NULL for any other unit. A string for `unit` is that
 * text, not the name of a column.
 *
 * In SQL, `trunc('2024-11-05', 'quarter')` gives `2024-10-01`.
 */
export function trunc<A extends ColumnOrName, B extends Column | string>(
  date: A,
  unit: B,
): Computed<Date | null, A | Operand<B>> {
  return invoke('trunc', [named(date), constant(unit)]);
}

/**
 * The start of a timestamp's YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND;
 * NULL for any other unit. A string for `unit` is that text, not the name of a column.
 *
 * In SQL, `date_trunc('hour', '2024-11-05 17:45:08')` gives `2024-11-05 17:00:00`.
 */
export function date_trunc<A extends Column | string, B extends ColumnOrName>(
  unit: A,
  timestamp: B,
): Computed<Date | null, Operand<A> | B> {
  return invoke('date_trunc', [constant(unit), named(timestamp)]);
}

/**
 * The start of the stretch of a given length that holds a timestamp. Stretches are counted from the third
 * argument, by default 1970-01-01 00:00:00.
 *
 * In SQL, `time_bucket(INTERVAL 20 MINUTES, TIMESTAMP_NTZ '2024-11-05 17:45:00')` gives `2024-11-05 17:40:00`.
 */
export function time_bucket<A extends ColumnOrName, B extends ColumnOrName, C extends ColumnOrName = never>(
  size: A,
  timestamp: B,
  origin?: C,
): Mapped<Date, A | B | C> {
  return invoke('time_bucket', [named(size), named(timestamp), ifGiven(origin, named)]);
}

/**
 * Moves a timestamp forward by a zone's offset from UTC. A string for `zone` is that text, not the name of a
 * column.
 *
 * In SQL, `from_utc_timestamp('2024-01-15 12:00', 'Asia/Tokyo')` gives `2024-01-15 21:00:00`.
 */
export function from_utc_timestamp<A extends ColumnOrName, B extends Column | string>(
  timestamp: A,
  zone: B,
): Mapped<Date, A | Operand<B>> {
  return invoke('from_utc_timestamp', [named(timestamp), constant(zone)]);
}

/**
 * Moves a timestamp back by a zone's offset from UTC. A string for `zone` is that text, not the name of a
 * column.
 *
 * In SQL, `to_utc_timestamp('2024-01-15 12:00', 'Asia/Tokyo')` gives `2024-01-15 03:00:00`.
 */
export function to_utc_timestamp<A extends ColumnOrName, B extends Column | string>(
  timestamp: A,
  zone: B,
): Mapped<Date, A | Operand<B>> {
  return invoke('to_utc_timestamp', [named(timestamp), constant(zone)]);
}

/**
 * In GROUP BY, joins the rows of a group that are no more than a gap apart, and gives the struct
 * `session_window` with the `start` and `end` of each such session. The gap may differ from row to row. A string
 * for `gap` is that text, not the name of a column.
 *
 * In SQL,
 * `count(*) FROM VALUES (0), (50), (500) t(s) GROUP BY session_window(timestamp_seconds(s), '1 minute') ORDER BY session_window.start`
 * gives `2`.
 */
export function session_window<A extends ColumnOrName, B extends Column | string>(
  time: A,
  gap: B,
): Computed<unknown, A | Operand<B>> {
  return invoke('session_window', [named(time), constant(gap)]);
}

/**
 * The last microsecond of a window that `window` or `session_window` gave.
 *
 * In SQL, `window_time(w) FROM (SELECT window(TIMESTAMP_NTZ '2020-01-01 00:07:00', '1 hour') AS w)` gives
 * `2020-01-01 00:59:59.999999`.
 */
export function window_time<A extends ColumnOrName>(window: A): Mapped<Date, A> {
  return invoke('window_time', [named(window)]);
}
