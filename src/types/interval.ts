import {
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  MONTHS_PER_YEAR,
} from './calendar.js';
import type {
  DataType,
  DayTimeIntervalType,
  DayTimeUnit,
  YearMonthIntervalType,
  YearMonthUnit,
} from './data-type.js';
import type { Exact } from './exact.js';
import { fitsBits } from './integer.js';

export type IntervalUnit = YearMonthUnit | DayTimeUnit;
export type IntervalType = YearMonthIntervalType | DayTimeIntervalType;

/** From the largest to the smallest. */
export const INTERVAL_UNITS: readonly IntervalUnit[] = ['year', 'month', 'day', 'hour', 'minute', 'second'];

/** One of each unit, in what its kind of interval counts: months or microseconds. */
export const UNIT_SIZES: Readonly<Record<IntervalUnit, number>> = {
  year: MONTHS_PER_YEAR,
  month: 1,
  day: MICROS_PER_DAY,
  hour: MICROS_PER_HOUR,
  minute: MICROS_PER_MINUTE,
  second: MICROS_PER_SECOND,
};

export function isInterval(type: DataType): type is IntervalType {
  return type.kind === 'yearMonthInterval' || type.kind === 'dayTimeInterval';
}

function isYearMonthUnit(unit: IntervalUnit): unit is YearMonthUnit {
  return unit === 'year' || unit === 'month';
}

/** Undefined when the units are of different kinds, or the smaller comes first. */
export function intervalType(start: IntervalUnit, end: IntervalUnit): IntervalType | undefined {
  if (UNIT_SIZES[start] < UNIT_SIZES[end]) return undefined;
  if (isYearMonthUnit(start)) {
    return isYearMonthUnit(end) ? { kind: 'yearMonthInterval', start, end } : undefined;
  }
  return isYearMonthUnit(end) ? undefined : { kind: 'dayTimeInterval', start, end };
}

export function unitsOf({ start, end }: IntervalType): IntervalUnit[] {
  return INTERVAL_UNITS.slice(INTERVAL_UNITS.indexOf(start), INTERVAL_UNITS.indexOf(end) + 1);
}

export function fitsInterval(value: Exact, { kind }: IntervalType): boolean {
  return fitsBits(value, kind === 'yearMonthInterval' ? 32 : 64);
}
