import { SparkError } from '../../common/errors.js';
import type { Expression } from '../../plan/expression.js';
import { addMonths, daysOfMicros, microsFromDays } from '../../types/calendar.js';
import { isDatetime } from '../../types/coercion.js';
import { DATE, TIMESTAMP, TIMESTAMP_NTZ, isIntegral, type DataType } from '../../types/data-type.js';
import { plusDays, plusDayTime, plusMonths, wholeDays } from '../../types/datetime-shift.js';
import { addExact, multiplyExact, subtractExact, type Exact } from '../../types/exact.js';
import { fitsBits, type IntegerBits } from '../../types/integer.js';
import type { CalendarInterval } from '../../types/interval-calendar.js';
import { zoneOf, type TimeZone } from '../../types/time-zone.js';
import type { Value } from '../../types/value.js';
import { castTo } from '../cast/resolve.js';
import type { BoundCall, CallSite } from '../declaration.js';
import { firstType, overload } from '../define.js';
import {
  calendarInterval,
  date,
  dayTimeInterval,
  exactly,
  timestamp,
  yearMonthInterval,
  type Parameter,
} from '../parameters.js';
import type { Signature } from '../signature.js';
import { fitResult, outOfRange } from './range.js';

const DAYS: DataType = { kind: 'dayTimeInterval', start: 'day', end: 'day' };

/** The zone whose clocks a call's first argument, a timestamp, is read by. */
export function clockOf({ argTypes, semantics }: BoundCall): TimeZone {
  return zoneOf(argTypes[0].kind === 'timestamp' ? semantics.timeZone : 'UTC');
}

/** The operands of `+` or `-` as the overloads below take them; undefined when they are not points in time. */
export function datetimeOperands(
  args: readonly Expression[],
  site: CallSite,
  operator: string,
): readonly Expression[] | undefined {
  if (operator === '+') return shiftOperands(args, site) ?? shiftOperands(args.toReversed(), site);
  return differenceOperands(args, site) ?? shiftOperands(args, site);
}

function shiftOperands([point, by]: readonly Expression[], site: CallSite): Expression[] | undefined {
  const [from, step] = [point.dataType, by.dataType];
  const isCalendar = step.kind === 'calendarInterval';
  if (from.kind === 'string' && (isCalendar || step.kind === 'dayTimeInterval')) return [point, by];
  if (!isDatetime(from)) return undefined;
  if (step.kind === 'void') return shiftOperands([point, castTo(by, dayTimeInterval.dataType, site)], site);
  if (step.kind === 'dayTimeInterval') {
    return [from.kind === 'date' && step.end !== 'day' ? castTo(point, TIMESTAMP, site) : point, by];
  }
  const countsDays = from.kind === 'date' && isIntegral(step) && step.kind !== 'bigint';
  return countsDays || isCalendar || step.kind === 'yearMonthInterval' ? [point, by] : undefined;
}

function differenceOperands(args: readonly Expression[], site: CallSite): Expression[] | undefined {
  const types = args.map((arg) => arg.dataType);
  const common = [TIMESTAMP_NTZ, TIMESTAMP, DATE].find(({ kind }) =>
    types.some((type) => type.kind === kind),
  );
  const readsStrings = site.semantics.ansi || types[1].kind === 'date';
  const isPoint = (type: DataType): boolean =>
    isDatetime(type) || type.kind === 'void' || (type.kind === 'string' && readsStrings);
  return common && types.every(isPoint) ? args.map((arg) => castTo(arg, common, site)) : undefined;
}

export function checkedPoint<T extends Exact>(call: BoundCall, value: T): T {
  const bits: IntegerBits = call.dataType.kind === 'date' ? 32 : 64;
  if (fitsBits(value, bits)) return value;
  throw outOfRange('ARITHMETIC_OVERFLOW', call, 'Move it by less.');
}

function plusCalendar(
  zone: TimeZone,
  micros: Exact,
  [months, days, time]: CalendarInterval,
  sign: 1 | -1,
): Exact {
  const moved = plusDays(zone, plusMonths(zone, micros, sign * months), sign * days);
  return addExact(moved, multiplyExact(time, sign));
}

/** The overload that moves a timestamp by one kind of interval. */
function timestampShift<T extends NonNullable<Value>>(
  step: Parameter<T>,
  move: (zone: TimeZone, micros: Exact, by: T) => Exact,
): Signature {
  return overload<readonly [Parameter<Exact>, Parameter<NonNullable<Value>>]>({
    args: [exactly(timestamp), exactly(step)],
    returns: firstType,
    prepare(call) {
      const zone = clockOf(call);
      return { apply: (micros, by) => checkedPoint(call, move(zone, micros, by as T)) };
    },
  });
}

/** With ANSI mode off, a part of a day moves the date's midnight, and the result is the day that it lands on. */
function dateShiftByCalendar(sign: 1 | -1): Signature {
  return overload({
    args: [exactly(date), exactly(calendarInterval)],
    returns: date,
    prepare(call) {
      const zone = zoneOf(call.semantics.timeZone);
      return {
        apply(start, length) {
          const [months, days, time] = length;
          if (time === 0) return checkedPoint(call, addMonths(start, sign * months) + sign * days);
          if (call.semantics.ansi) {
            const reason = 'A DATE can be moved only by whole days. CAST it to TIMESTAMP first.';
            throw new SparkError('INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION', reason);
          }
          const moved = plusCalendar(zone, zone.toUtc(microsFromDays(start)), length, sign);
          return checkedPoint(call, daysOfMicros(zone.toLocal(moved)));
        },
      };
    },
  });
}

/** A point in time plus an interval, or with a `sign` of -1, minus one. */
export function shifts(sign: 1 | -1): Signature[] {
  return [
    overload({
      args: [exactly(date), exactly(yearMonthInterval)],
      returns: date,
      prepare: (call) => ({ apply: (days, months) => checkedPoint(call, addMonths(days, sign * months)) }),
    }),
    overload({
      args: [exactly(date), exactly(dayTimeInterval)],
      returns: date,
      apply: (days, micros) => (days + sign * wholeDays(micros)) | 0,
    }),
    dateShiftByCalendar(sign),
    timestampShift(yearMonthInterval, (zone, micros, months) => plusMonths(zone, micros, sign * months)),
    timestampShift(dayTimeInterval, (zone, micros, by) => plusDayTime(zone, micros, multiplyExact(by, sign))),
    timestampShift(calendarInterval, (zone, micros, by) => plusCalendar(zone, micros, by, sign)),
  ];
}

export const differences: Signature[] = [
  overload({
    args: [exactly(date), exactly(date)],
    returns: () => DAYS,
    prepare(call) {
      const fit = fitResult(call);
      return { apply: (a, b) => fit(microsFromDays(a - b)) };
    },
  }),
  overload({
    args: [exactly(timestamp), exactly(timestamp)],
    returns: dayTimeInterval,
    prepare(call) {
      const [zone, fit] = [clockOf(call), fitResult(call)];
      return { apply: (a, b) => fit(subtractExact(zone.toLocal(a), zone.toLocal(b))) };
    },
  }),
];
