import * as calendar from '../../../types/calendar.js';
import { withClockAt } from '../../../types/datetime-shift.js';
import { subtractExact, type Exact } from '../../../types/exact.js';
import { zoneOf, type TimeZone } from '../../../types/time-zone.js';
import { checkedPoint } from '../../arithmetic/datetimes.js';
import { scalar } from '../../define.js';
import { date, string } from '../../parameters.js';
import { byText, instant } from './arguments.js';

function startOfMonths(length: number): (days: number) => number {
  return (days) => {
    const month = calendar.monthOf(days);
    return calendar.daysFromCivil(calendar.yearOf(days), month - ((month - 1) % length), 1);
  };
}

/** For each unit longer than a day: the first day of the period that holds a day. */
const PERIODS = new Map<string, (days: number) => number>([
  ...['year', 'yyyy', 'yy'].map((unit) => [unit, startOfMonths(calendar.MONTHS_PER_YEAR)] as const),
  ['quarter', startOfMonths(3)],
  ...['month', 'mon', 'mm'].map((unit) => [unit, startOfMonths(1)] as const),
  ['week', (days) => days - calendar.weekdayOf(days)],
]);

const CLOCK_UNITS = new Map(
  Object.entries({
    day: calendar.MICROS_PER_DAY,
    dd: calendar.MICROS_PER_DAY,
    hour: calendar.MICROS_PER_HOUR,
    minute: calendar.MICROS_PER_MINUTE,
    second: calendar.MICROS_PER_SECOND,
    millisecond: calendar.MICROS_PER_MILLI,
    microsecond: 1,
  }),
);

export const trunc = scalar({
  name: 'trunc',
  args: [date, string],
  returns: date,
  addsNulls: true,
  summary: "The first day of a date's YEAR, QUARTER, MONTH or WEEK; NULL for any other unit.",
  examples: { "trunc('2024-11-05', 'quarter')": '2024-10-01' },
  prepare(call) {
    const period = byText((unit) => PERIODS.get(unit.toLowerCase()));
    return {
      apply(days, unit) {
        const startOf = period(unit);
        return startOf ? checkedPoint(call, startOf(days)) : null;
      },
    };
  },
});

function truncation(unit: string, zone: TimeZone): ((micros: Exact) => Exact) | undefined {
  const startOf = PERIODS.get(unit);
  if (startOf) {
    return (micros) =>
      zone.toUtc(calendar.microsFromDays(startOf(calendar.daysOfMicros(zone.toLocal(micros)))));
  }
  const size = CLOCK_UNITS.get(unit);
  if (size === undefined) return undefined;
  return (micros) => {
    const local = zone.toLocal(micros);
    return withClockAt(zone, micros, local, subtractExact(local, calendar.microsOfDay(local) % size));
  };
}

export const dateTrunc = scalar({
  name: 'date_trunc',
  args: [string, instant],
  returns: instant,
  addsNulls: true,
  summary:
    "The start of a timestamp's YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND, MILLISECOND or " +
    'MICROSECOND; NULL for any other unit.',
  examples: { "date_trunc('hour', '2024-11-05 17:45:08')": '2024-11-05 17:00:00' },
  prepare(call) {
    const zone = zoneOf(call.semantics.timeZone);
    const truncator = byText((unit) => truncation(unit.toLowerCase(), zone));
    return {
      apply(unit, micros) {
        const truncate = truncator(unit);
        return truncate ? checkedPoint(call, truncate(micros)) : null;
      },
    };
  },
});
