import {
  DAYS_PER_WEEK,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  microsFromDays,
  MONTHS_PER_YEAR,
} from '../../../types/calendar.js';
import { addExact, multiplyExact, type Exact } from '../../../types/exact.js';
import { intervalIfFits } from '../../../types/interval-calendar.js';
import { fitResult, outOfRange } from '../../arithmetic/range.js';
import { rewrite, scalar, unlessAnsi } from '../../define.js';
import { asCall, type Display } from '../../display.js';
import { calendarInterval, dayTimeInterval, int, optional, yearMonthInterval } from '../../parameters.js';
import { lenient, seconds } from './arguments.js';

const count = optional(int, 0);
const secondCount = optional(seconds(18), 0);

function timeOf(hours: number, minutes: number, micros: Exact): Exact {
  return addExact(
    addExact(multiplyExact(hours, MICROS_PER_HOUR), multiplyExact(minutes, MICROS_PER_MINUTE)),
    micros,
  );
}

/** Seconds that are left out are spelled with all their digits. */
const displaySeconds: Display = (name, args, givenTypes) =>
  asCall(name, givenTypes.length < args.length ? args.with(-1, '0.000000') : args);

const ALL_UNITS = [count, count, count, count, count, count, secondCount] as const;

export const makeInterval = scalar({
  name: 'make_interval',
  args: ALL_UNITS,
  returns: calendarInterval,
  addsNulls: unlessAnsi,
  summary: 'The calendar INTERVAL of some years, months, weeks, days, hours, minutes and seconds.',
  examples: { 'make_interval(0, 14, 1, 0, 36)': '1 years 2 months 7 days 36 hours' },
  display: displaySeconds,
  prepare: (call) => ({
    apply(years, months, weeks, days, hours, minutes, micros) {
      const time = timeOf(hours, minutes, micros);
      const interval = intervalIfFits(years * MONTHS_PER_YEAR + months, weeks * DAYS_PER_WEEK + days, time);
      if (interval || !call.semantics.ansi) return interval ?? null;
      throw outOfRange('ARITHMETIC_OVERFLOW', call, 'Use try_make_interval to get NULL for such values.');
    },
  }),
});

export const tryMakeInterval = rewrite({
  name: 'try_make_interval',
  args: [int, ...ALL_UNITS.slice(1)],
  summary: 'Like `make_interval`, but NULL on overflow.',
  examples: { 'try_make_interval(200000000)': 'NULL' },
  display: displaySeconds,
  expand: lenient(makeInterval),
});

export const makeYmInterval = scalar({
  name: 'make_ym_interval',
  args: [count, count],
  returns: yearMonthInterval,
  summary: 'The year-month interval of some years and months.',
  examples: { 'make_ym_interval(1, 14)': '2-2' },
  prepare(call) {
    const fit = fitResult(call);
    return { apply: (years, months) => fit(years * MONTHS_PER_YEAR + months) as number };
  },
});

export const makeDtInterval = scalar({
  name: 'make_dt_interval',
  args: [count, count, count, secondCount],
  returns: dayTimeInterval,
  summary: 'The day-time interval of some days, hours, minutes and seconds.',
  examples: { 'make_dt_interval(1, 25, 0, 0.5)': '2 01:00:00.500000000' },
  display: displaySeconds,
  prepare(call) {
    const fit = fitResult(call);
    return {
      apply: (days, hours, minutes, micros) => fit(microsFromDays(days, timeOf(hours, minutes, micros))),
    };
  },
});
