// Adding and counting units of time.
import { SparkError } from '../../../common/errors.js';
import * as calendar from '../../../types/calendar.js';
import { plusDays, plusMonths } from '../../../types/datetime-shift.js';
import { divideRounded } from '../../../types/decimal.js';
import { addExact, multiplyExact, subtractExact, type Exact } from '../../../types/exact.js';
import { fitsBits } from '../../../types/integer.js';
import { zoneOf, type TimeZone } from '../../../types/time-zone.js';
import { outOfRange } from '../../arithmetic/range.js';
import { scalar } from '../../define.js';
import { bigint, boolean, constant, double, optional, string, timestamp } from '../../parameters.js';
import { instant } from './arguments.js';

interface Unit {
  readonly counts: 'months' | 'days' | 'micros';
  readonly size: number;
}

const UNITS = new Map(
  Object.entries<Unit>({
    year: { counts: 'months', size: calendar.MONTHS_PER_YEAR },
    quarter: { counts: 'months', size: 3 },
    month: { counts: 'months', size: 1 },
    week: { counts: 'days', size: calendar.DAYS_PER_WEEK },
    day: { counts: 'days', size: 1 },
    hour: { counts: 'micros', size: calendar.MICROS_PER_HOUR },
    minute: { counts: 'micros', size: calendar.MICROS_PER_MINUTE },
    second: { counts: 'micros', size: calendar.MICROS_PER_SECOND },
    millisecond: { counts: 'micros', size: calendar.MICROS_PER_MILLI },
    microsecond: { counts: 'micros', size: 1 },
  }),
);

function unitNamed(name = 'NULL'): Unit {
  const unit = UNITS.get(name.toLowerCase());
  if (unit) return unit;
  const reason = `'${name}' is not a unit of time. Use one of ${[...UNITS.keys()].join(', ').toUpperCase()}.`;
  throw new SparkError('INVALID_PARAMETER_VALUE.DATETIME_UNIT', reason);
}

/** Undefined for a count that is too large. */
function moved(zone: TimeZone, micros: Exact, { counts }: Unit, count: Exact): Exact | undefined {
  if (!fitsBits(count, counts === 'micros' ? 64 : 32)) return undefined;
  if (counts === 'micros') return addExact(micros, count);
  return (counts === 'days' ? plusDays : plusMonths)(zone, micros, count as number);
}

export const timestampAdd = scalar({
  name: 'timestampadd',
  args: [constant(string), bigint, timestamp],
  returns: ({ argTypes }) => argTypes[2],
  summary:
    'A timestamp a number of units later. The unit, from MICROSECOND to YEAR, is written without quotes.',
  examples: { "timestampadd(MONTH, 1, TIMESTAMP '2024-01-31 08:00:00')": '2024-02-29 08:00:00' },
  prepare(call) {
    const unit = unitNamed(call.constants[0]?.replace(/^dayofyear$/i, 'day'));
    const zone = zoneOf(call.dataType.kind === 'timestamp' ? call.semantics.timeZone : 'UTC');
    return {
      apply(_, count, micros) {
        const result = moved(zone, micros, unit, multiplyExact(count, unit.size));
        if (result !== undefined && fitsBits(result, 64)) return result;
        throw outOfRange('DATETIME_OVERFLOW', call, 'Move it by less.');
      },
    };
  },
});

function monthNumber(days: number): number {
  return calendar.yearOf(days) * calendar.MONTHS_PER_YEAR + calendar.monthOf(days);
}

/** A month is whole once the clocks show the start's day of the month and time of day again. */
function wholeMonths(start: Exact, end: Exact): number {
  const from = calendar.daysOfMicros(start);
  const to = from + Number(divideRounded(subtractExact(end, start), calendar.MICROS_PER_DAY, 'down'));
  const months = monthNumber(to) - monthNumber(from);
  const isShort = months * (calendar.dayOf(to) - calendar.dayOf(from)) < 0;
  return isShort ? months - Math.sign(months) : months;
}

export const timestampDiff = scalar({
  name: 'timestampdiff',
  args: [constant(string), instant, instant],
  returns: bigint,
  summary:
    "The whole units from the first timestamp to the second, by the session's clocks. " +
    'The unit, from MICROSECOND to YEAR, is written without quotes.',
  examples: { "timestampdiff(WEEK, DATE '2024-01-01', DATE '2024-01-21')": '2' },
  prepare({ constants, semantics }) {
    const { counts, size } = unitNamed(constants[0]);
    const zone = zoneOf(semantics.timeZone);
    const divisor = counts === 'days' ? size * calendar.MICROS_PER_DAY : size;
    return {
      apply(_, from, to) {
        const [start, end] = [zone.toLocal(from), zone.toLocal(to)];
        const length = counts === 'months' ? wholeMonths(start, end) : subtractExact(end, start);
        return divideRounded(length, divisor, 'down');
      },
    };
  },
});

const SECONDS_PER_LONG_MONTH = 31 * calendar.SECONDS_PER_DAY;

function monthsWithFraction(zone: TimeZone, end: Exact, start: Exact): number {
  const to = calendar.daysOfMicros(zone.toLocal(end));
  const from = calendar.daysOfMicros(zone.toLocal(start));
  const months = monthNumber(to) - monthNumber(from);
  const days = calendar.dayOf(to) - calendar.dayOf(from);
  if (days === 0 || (calendar.dayOf(to + 1) === 1 && calendar.dayOf(from + 1) === 1)) return months;
  const seconds =
    days * calendar.SECONDS_PER_DAY + secondsInto(zone, to, end) - secondsInto(zone, from, start);
  return months + seconds / SECONDS_PER_LONG_MONTH;
}

function secondsInto(zone: TimeZone, day: number, micros: Exact): number {
  return calendar.secondsOfMicros(subtractExact(micros, zone.toUtc(calendar.microsFromDays(day))));
}

export const monthsBetween = scalar({
  name: 'months_between',
  args: [instant, instant, optional(boolean, true)],
  returns: double,
  summary:
    'The months from the second timestamp to the first: whole if both fall on the same or the last day of ' +
    'their months, and otherwise with a fraction of 31 days, rounded to 8 digits unless the flag is false.',
  examples: {
    "months_between('2024-04-30', '2024-02-29')": '2.0',
    "months_between('2024-02-02', '2024-01-01')": '1.03225806',
  },
  prepare({ semantics }) {
    const zone = zoneOf(semantics.timeZone);
    return {
      apply(end, start, rounds) {
        const months = monthsWithFraction(zone, end, start);
        return rounds ? Math.round(months * 1e8) / 1e8 + 0 : months;
      },
    };
  },
});
