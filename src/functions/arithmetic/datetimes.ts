import type { Expression } from '../../plan/expression.js';
import {
  MICROS_PER_DAY,
  addMonths,
  daysOfMicros,
  microsFromDays,
  microsOfDay,
} from '../../types/calendar.js';
import { isDatetime } from '../../types/coercion.js';
import { DATE, TIMESTAMP, TIMESTAMP_NTZ, isIntegral, type DataType } from '../../types/data-type.js';
import { divideRounded } from '../../types/decimal.js';
import { addExact, multiplyExact, subtractExact, type Exact } from '../../types/exact.js';
import { fitsBits, type IntegerBits } from '../../types/integer.js';
import { zoneOf, type TimeZone } from '../../types/time-zone.js';
import { castTo } from '../cast/resolve.js';
import type { BoundCall, CallSite } from '../declaration.js';
import { firstType, overload } from '../define.js';
import { date, dayTimeInterval, exactly, timestamp, yearMonthInterval } from '../parameters.js';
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
  if (from.kind === 'string' && step.kind === 'dayTimeInterval') return [point, by];
  if (!isDatetime(from)) return undefined;
  if (step.kind === 'void') return shiftOperands([point, castTo(by, dayTimeInterval.dataType, site)], site);
  if (step.kind === 'dayTimeInterval') {
    return [from.kind === 'date' && step.end !== 'day' ? castTo(point, TIMESTAMP, site) : point, by];
  }
  const countsDays = from.kind === 'date' && isIntegral(step) && step.kind !== 'bigint';
  return countsDays || step.kind === 'yearMonthInterval' ? [point, by] : undefined;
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

/** Moves a timestamp to the same time of another day. Where that time occurs twice, it keeps its offset. */
function onOtherDay(call: BoundCall, zone: TimeZone, micros: Exact, move: (days: number) => number): Exact {
  const local = zone.toLocal(micros);
  const moved = microsFromDays(move(daysOfMicros(local)), microsOfDay(local));
  const atSameOffset = checkedPoint(call, addExact(micros, subtractExact(moved, local)));
  return zone.toLocal(atSameOffset) === moved ? atSameOffset : zone.toUtc(moved);
}

function wholeDays(micros: Exact): number {
  return divideRounded(micros, MICROS_PER_DAY, 'down') as number;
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
    overload({
      args: [exactly(timestamp), exactly(yearMonthInterval)],
      returns: firstType,
      prepare(call) {
        const zone = clockOf(call);
        return {
          apply: (micros, months) => onOtherDay(call, zone, micros, (days) => addMonths(days, sign * months)),
        };
      },
    }),
    overload({
      args: [exactly(timestamp), exactly(dayTimeInterval)],
      returns: firstType,
      prepare(call) {
        const zone = clockOf(call);
        return {
          // Whole days follow the calendar, even when they have 23 or 25 hours; the rest is elapsed time.
          apply(micros, length) {
            const step = multiplyExact(length, sign);
            const days = wholeDays(step);
            const moved = days === 0 ? micros : onOtherDay(call, zone, micros, (from) => from + days);
            return checkedPoint(call, addExact(moved, subtractExact(step, microsFromDays(days))));
          },
        };
      },
    }),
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
