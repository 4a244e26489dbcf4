// The proleptic Gregorian calendar. Days count from 1970-01-01, months from 1, and there is a year 0.
import { divideRounded } from './decimal.js';
import { addExact, type Exact, multiplyExact } from './exact.js';

export const MICROS_PER_MILLI = 1000;
export const MICROS_PER_SECOND = 1_000_000;
export const MICROS_PER_MINUTE = 60 * MICROS_PER_SECOND;
export const MICROS_PER_HOUR = 60 * MICROS_PER_MINUTE;
export const MICROS_PER_DAY = 24 * MICROS_PER_HOUR;
export const SECONDS_PER_DAY = 86_400;
export const MONTHS_PER_YEAR = 12;
/** The digits of a second's fraction: microseconds are a decimal number of seconds with this scale. */
export const MICROS_SCALE = 6;
/** The calendar, weekdays included, repeats after an era of 400 years. */
export const DAYS_PER_ERA = 146_097;

// The arithmetic below starts each year on 1 March, which puts the leap day last.
const DAYS_FROM_MARCH_0000_TO_EPOCH = 719_468;
const DAYS_FROM_MARCH_TO_JANUARY = 306;

function daysBeforeYearOfEra(year: number): number {
  return 365 * year + (year >> 2) - ((year / 100) | 0);
}

/** From March on, every five months have 153 days. */
function daysBeforeMonth(monthsFromMarch: number): number {
  return ((153 * monthsFromMarch + 2) / 5) | 0;
}

function monthsFromMarch(daysFromMarch: number): number {
  return ((5 * daysFromMarch + 2) / 153) | 0;
}

function eraOf(days: number): number {
  return Math.floor((days + DAYS_FROM_MARCH_0000_TO_EPOCH) / DAYS_PER_ERA);
}

function dayOfEra(days: number, era: number): number {
  return (days + DAYS_FROM_MARCH_0000_TO_EPOCH - era * DAYS_PER_ERA) | 0;
}

function yearOfEra(day: number): number {
  const leapDays = ((day / 1460) | 0) - ((day / 36_524) | 0) + ((day / 146_096) | 0);
  return ((day - leapDays) / 365) | 0;
}

function daysFromMarch(days: number): number {
  const day = dayOfEra(days, eraOf(days));
  return day - daysBeforeYearOfEra(yearOfEra(day));
}

export function daysFromCivil(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1;
  const era = Math.floor(marchYear / 400);
  const inEra = daysBeforeYearOfEra(marchYear - era * 400) + daysBeforeMonth((month + 9) % 12) + day - 1;
  return era * DAYS_PER_ERA + inEra - DAYS_FROM_MARCH_0000_TO_EPOCH;
}

export function yearOf(days: number): number {
  const era = eraOf(days);
  const day = dayOfEra(days, era);
  const year = yearOfEra(day);
  return era * 400 + year + (day - daysBeforeYearOfEra(year) >= DAYS_FROM_MARCH_TO_JANUARY ? 1 : 0);
}

export function monthOf(days: number): number {
  return ((monthsFromMarch(daysFromMarch(days)) + 2) % 12) + 1;
}

export function dayOf(days: number): number {
  const day = daysFromMarch(days);
  return day - daysBeforeMonth(monthsFromMarch(day)) + 1;
}

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function daysInMonth(year: number, month: number): number {
  const hasLeapDay = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return hasLeapDay ? 29 : MONTH_LENGTHS[month - 1];
}

/** A day that the new month lacks becomes its last one. The result can lie outside a DATE's 32 bits. */
export function addMonths(days: number, months: number): number {
  const total = yearOf(days) * MONTHS_PER_YEAR + monthOf(days) - 1 + months;
  const year = Math.floor(total / MONTHS_PER_YEAR);
  const month = total - year * MONTHS_PER_YEAR + 1;
  return daysFromCivil(year, month, Math.min(dayOf(days), daysInMonth(year, month)));
}

function floorTo(micros: Exact, unit: number): number {
  return typeof micros === 'number'
    ? Math.floor(micros / unit)
    : Number(divideRounded(micros, unit, 'floor'));
}

/** Rounds towards the past. */
export function daysOfMicros(micros: Exact): number {
  return floorTo(micros, MICROS_PER_DAY);
}

/** Rounds towards the past. */
export function secondsOfMicros(micros: Exact): number {
  return floorTo(micros, MICROS_PER_SECOND);
}

/** What is left of a length of time after its whole units. It has the length's sign. */
export function restOf(length: Exact, unit: number): number {
  return typeof length === 'number'
    ? length - Math.trunc(length / unit) * unit
    : Number(length % BigInt(unit));
}

/** The time since midnight, which is never negative. */
export function microsOfDay(micros: Exact): number {
  const rest = restOf(micros, MICROS_PER_DAY);
  return rest < 0 ? rest + MICROS_PER_DAY : rest;
}

/** The result can lie outside a timestamp's 64 bits. */
export function microsFromDays(days: number, microsOfDay: Exact = 0): Exact {
  return addExact(multiplyExact(days, MICROS_PER_DAY), microsOfDay);
}

export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAY_NAMES: readonly string[] =
  'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
export const DAYS_PER_WEEK = 7;
const THURSDAY = 3;

/** Undefined for a day that the calendar lacks. */
export function daysIfValid(year: number, month: number, day: number): number | undefined {
  const exists = month >= 1 && month <= MONTHS_PER_YEAR && day >= 1 && day <= daysInMonth(year, month);
  return exists ? daysFromCivil(year, month, day) : undefined;
}

/** From 0 for Monday to 6 for Sunday. */
export function weekdayOf(days: number): number {
  return ((days % DAYS_PER_WEEK) + DAYS_PER_WEEK + THURSDAY) % DAYS_PER_WEEK;
}

export function quarterOf(days: number): number {
  return ((monthOf(days) + 2) / 3) | 0;
}

export function dayOfYear(days: number): number {
  return days - daysFromCivil(yearOf(days), 1, 1) + 1;
}

/** An ISO 8601 week belongs to the year that holds its Thursday. */
export function isoYearOf(days: number): number {
  return yearOf(days - weekdayOf(days) + THURSDAY);
}

export function isoWeekOf(days: number): number {
  return Math.ceil(dayOfYear(days - weekdayOf(days) + THURSDAY) / DAYS_PER_WEEK);
}

export function lastDayOfMonth(days: number): number {
  return days - dayOf(days) + daysInMonth(yearOf(days), monthOf(days));
}

/** The time since midnight; undefined for one that no clock shows. */
export function timeIfValid(
  hour: number,
  minute: number,
  second: number,
  micros: number,
): number | undefined {
  if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 59) return undefined;
  return hour * MICROS_PER_HOUR + minute * MICROS_PER_MINUTE + second * MICROS_PER_SECOND + micros;
}
