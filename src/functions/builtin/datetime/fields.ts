import * as calendar from '../../../types/calendar.js';
import type { Exact } from '../../../types/exact.js';
import { clockOf } from '../../arithmetic/datetimes.js';
import type { Body } from '../../body.js';
import type { BoundCall } from '../../declaration.js';
import { scalar } from '../../define.js';
import { date, int, string, timestamp } from '../../parameters.js';

export const year = scalar({
  name: 'year',
  args: [date],
  returns: int,
  summary: 'The year of a date.',
  examples: { "year('1999-12-31')": '1999' },
  apply: calendar.yearOf,
});

export const quarter = scalar({
  name: 'quarter',
  args: [date],
  returns: int,
  summary: 'The quarter of the year, from 1 to 4.',
  examples: { "quarter('2024-04-01')": '2' },
  apply: calendar.quarterOf,
});

export const month = scalar({
  name: 'month',
  args: [date],
  returns: int,
  summary: 'The month of a date, from 1 to 12.',
  examples: { "month('2024-11-05')": '11' },
  apply: calendar.monthOf,
});

export const day = scalar({
  name: 'day',
  aliases: ['dayofmonth'],
  args: [date],
  returns: int,
  summary: 'The day of the month, from 1.',
  examples: { "day('2024-11-05')": '5' },
  apply: calendar.dayOf,
});

export const dayOfYear = scalar({
  name: 'dayofyear',
  args: [date],
  returns: int,
  summary: 'The day of the year, from 1.',
  examples: { "dayofyear('2024-02-01')": '32' },
  apply: calendar.dayOfYear,
});

export const dayOfWeek = scalar({
  name: 'dayofweek',
  args: [date],
  returns: int,
  summary: 'The day of the week, from 1 for Sunday to 7 for Saturday.',
  examples: { "dayofweek('2024-11-05')": '3' },
  apply: (days) => calendar.weekdayOf(days + 1) + 1,
});

export const weekday = scalar({
  name: 'weekday',
  args: [date],
  returns: int,
  summary: 'The day of the week, from 0 for Monday to 6 for Sunday.',
  examples: { "weekday('2024-11-05')": '1' },
  apply: calendar.weekdayOf,
});

export const weekOfYear = scalar({
  name: 'weekofyear',
  args: [date],
  returns: int,
  summary: 'The ISO 8601 week: weeks start on Monday, and the first one holds 4 January.',
  examples: { "weekofyear('2021-01-03')": '53' },
  apply: calendar.isoWeekOf,
});

const [SHORT_WEEKDAYS, SHORT_MONTHS] = [calendar.WEEKDAY_NAMES, calendar.MONTH_NAMES].map((names) =>
  names.map((name) => name.slice(0, 3)),
);

export const dayName = scalar({
  name: 'dayname',
  args: [date],
  returns: string,
  summary: 'The day of the week as three English letters.',
  examples: { "dayname('2024-11-05')": 'Tue' },
  apply: (days) => SHORT_WEEKDAYS[calendar.weekdayOf(days)],
});

export const monthName = scalar({
  name: 'monthname',
  args: [date],
  returns: string,
  summary: 'The month as three English letters.',
  examples: { "monthname('2024-11-05')": 'Nov' },
  apply: (days) => SHORT_MONTHS[calendar.monthOf(days) - 1],
});

/** The field of the time of day that counts `unit` microseconds and starts again at `limit`. */
function clockField(call: BoundCall, unit: number, limit: number): Body<[Exact], number> {
  const zone = clockOf(call);
  return { apply: (micros) => Math.floor(calendar.microsOfDay(zone.toLocal(micros)) / unit) % limit };
}

export const hour = scalar({
  name: 'hour',
  args: [timestamp],
  returns: int,
  summary: 'The hour of a timestamp, from 0 to 23.',
  examples: { "hour('2024-11-05 17:45:00')": '17' },
  prepare: (call) => clockField(call, calendar.MICROS_PER_HOUR, 24),
});

export const minute = scalar({
  name: 'minute',
  args: [timestamp],
  returns: int,
  summary: 'The minute of a timestamp, from 0 to 59.',
  examples: { "minute('2024-11-05 17:45:00')": '45' },
  prepare: (call) => clockField(call, calendar.MICROS_PER_MINUTE, 60),
});

export const second = scalar({
  name: 'second',
  args: [timestamp],
  returns: int,
  summary: 'The whole seconds of a timestamp, from 0 to 59.',
  examples: { "second('2024-11-05 17:45:08.9')": '8' },
  prepare: (call) => clockField(call, calendar.MICROS_PER_SECOND, 60),
});
