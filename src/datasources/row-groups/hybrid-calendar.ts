/**
 * Hive, ORC's Java library and Spark before version 3 count days in the Julian calendar up to October 1582. These
 * functions give the value that reads the same in the Gregorian calendar, which SQL uses for all time.
 */
import {
  daysFromCivil,
  daysOfMicros,
  microsFromDays,
  microsOfDay,
  MICROS_PER_SECOND,
} from '../../types/calendar.js';
import { addExact, type Exact } from '../../types/exact.js';
import { offsetAt, type TimeZone } from '../../types/time-zone.js';

/** From these on the calendars agree, and so do Java's old and new rules for time zones. */
export const FIRST_GREGORIAN_DAY = daysFromCivil(1582, 10, 15);
export const FIRST_MODERN_INSTANT = Number(microsFromDays(daysFromCivil(1900, 1, 1)));

/** March 1st of the Julian year 0. Years that start in March have their leap day last. */
const JULIAN_START = daysFromCivil(0, 2, 28);
const DAYS_IN_FOUR_YEARS = 1461;

/** A February 29th that only the Julian calendar has becomes March 1st. */
export function daysFromHybrid(days: number): number {
  if (days >= FIRST_GREGORIAN_DAY) return days;
  const year = Math.floor(((days - JULIAN_START) * 4 + 3) / DAYS_IN_FOUR_YEARS);
  const dayOfYear = days - JULIAN_START - Math.floor((year * DAYS_IN_FOUR_YEARS) / 4);
  return daysFromCivil(year, 3, 1) + dayOfYear;
}

const MID_WINTER_AND_SUMMER = [1, 7].map((month) => microsFromDays(daysFromCivil(2025, month, 15)));

/** What the writer's clock showed. Before 1900, Java's old rules give a zone the standard offset that it has today. */
export function clockFromHybrid(instant: Exact, zone: TimeZone): Exact {
  if (instant >= FIRST_MODERN_INSTANT) return zone.toLocal(instant);
  const offset = Math.min(...MID_WINTER_AND_SUMMER.map((day) => offsetAt(zone, day)));
  const clock = addExact(instant, offset * MICROS_PER_SECOND);
  return microsFromDays(daysFromHybrid(daysOfMicros(clock)), microsOfDay(clock));
}
