// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Computed } from '../../typing/index.js';
import { constant, ifGiven, invoke, named, type Numeric } from '../arguments.js';

/**
 * The calendar INTERVAL of some years, months, weeks, days, hours, minutes and seconds.
 *
 * In SQL, `make_interval(0, 14, 1, 0, 36)` gives `1 years 2 months 7 days 36 hours`.
 */
export function make_interval<
  A extends Numeric = never,
  B extends Numeric = never,
  C extends Numeric = never,
  D extends Numeric = never,
  E extends Numeric = never,
  F extends Numeric = never,
  G extends Numeric = never,
>(
  years?: A,
  months?: B,
  weeks?: C,
  days?: D,
  hours?: E,
  minutes?: F,
  seconds?: G,
): Computed<unknown, A | B | C | D | E | F | G> {
  return invoke('make_interval', [
    ifGiven(years, named) ?? constant(0),
    ifGiven(months, named) ?? constant(0),
    ifGiven(weeks, named) ?? constant(0),
    ifGiven(days, named) ?? constant(0),
    ifGiven(hours, named) ?? constant(0),
    ifGiven(minutes, named) ?? constant(0),
    ifGiven(seconds, named) ?? constant(0),
  ]);
}

/**
 * Like `make_interval`, but NULL on overflow.
 *
 * In SQL, `try_make_interval(200000000)` gives `NULL`.
 */
export function try_make_interval<
  A extends Numeric = never,
  B extends Numeric = never,
  C extends Numeric = never,
  D extends Numeric = never,
  E extends Numeric = never,
  F extends Numeric = never,
  G extends Numeric = never,
>(
  years?: A,
  months?: B,
  weeks?: C,
  days?: D,
  hours?: E,
  minutes?: F,
  seconds?: G,
): Computed<unknown, A | B | C | D | E | F | G> {
  return invoke('try_make_interval', [
    ifGiven(years, named) ?? constant(0),
    ifGiven(months, named) ?? constant(0),
    ifGiven(weeks, named) ?? constant(0),
    ifGiven(days, named) ?? constant(0),
    ifGiven(hours, named) ?? constant(0),
    ifGiven(minutes, named) ?? constant(0),
    ifGiven(seconds, named) ?? constant(0),
  ]);
}

/**
 * The day-time interval of some days, hours, minutes and seconds.
 *
 * In SQL, `make_dt_interval(1, 25, 0, 0.5)` gives `2 01:00:00.500000000`.
 */
export function make_dt_interval<
  A extends Numeric = never,
  B extends Numeric = never,
  C extends Numeric = never,
  D extends Numeric = never,
>(days?: A, hours?: B, minutes?: C, seconds?: D): Computed<unknown, A | B | C | D> {
  return invoke('make_dt_interval', [
    ifGiven(days, named) ?? constant(0),
    ifGiven(hours, named) ?? constant(0),
    ifGiven(minutes, named) ?? constant(0),
    ifGiven(seconds, named) ?? constant(0),
  ]);
}

/**
 * The year-month interval of some years and months.
 *
 * In SQL, `make_ym_interval(1, 14)` gives `2-2`.
 */
export function make_ym_interval<A extends Numeric = never, B extends Numeric = never>(
  years?: A,
  months?: B,
): Computed<unknown, A | B> {
  return invoke('make_ym_interval', [
    ifGiven(years, named) ?? constant(0),
    ifGiven(months, named) ?? constant(0),
  ]);
}
