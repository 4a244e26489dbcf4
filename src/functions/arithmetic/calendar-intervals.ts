// The overloads of the arithmetic operators on calendar intervals, which work on each of the three parts.
import { MICROS_PER_DAY } from '../../types/calendar.js';
import { addExact, multiplyExact, negateExact, toExact, type Exact } from '../../types/exact.js';
import { clampToLong, wrapToBits } from '../../types/integer.js';
import { intervalIfFits, type CalendarInterval } from '../../types/interval-calendar.js';
import type { BoundCall } from '../declaration.js';
import { overload, unlessAnsi } from '../define.js';
import { calendarInterval, double, exactly } from '../parameters.js';
import type { Signature } from '../signature.js';
import { intervalByZero } from './intervals.js';
import { outOfRange } from './range.js';

const operand = exactly(calendarInterval);
const MAX_INT = 2 ** 31 - 1;

/** With ANSI mode off, the parts wrap around. */
function fit(call: BoundCall, months: number, days: number, micros: Exact): CalendarInterval {
  if (!call.semantics.ansi) return [months | 0, days | 0, wrapToBits(micros, 64)];
  const interval = intervalIfFits(months, days, micros);
  if (interval) return interval;
  throw outOfRange('ARITHMETIC_OVERFLOW', call, 'Use shorter intervals.');
}

/** With a `sign` of -1, the difference. */
export function sum(sign: 1 | -1): Signature {
  return overload({
    args: [operand, operand],
    returns: calendarInterval,
    prepare: (call) => ({
      apply: (a, b) =>
        fit(call, a[0] + sign * b[0], a[1] + sign * b[1], addExact(a[2], multiplyExact(b[2], sign))),
    }),
  });
}

export const negation = overload({
  args: [operand],
  returns: calendarInterval,
  prepare: (call) => ({
    apply: ([months, days, micros]) => fit(call, 0 - months, 0 - days, negateExact(micros)),
  }),
});

function clamp(value: number, limit: number): number {
  return Math.max(-limit - 1, Math.min(limit, value)) || 0;
}

/** A fraction of a month is dropped, and one of a day becomes microseconds. With ANSI mode off, parts saturate. */
export function scaled(operator: '*' | '/'): Signature {
  return overload({
    args: [operand, double],
    returns: calendarInterval,
    addsNulls: operator === '/' && unlessAnsi,
    prepare(call) {
      const { ansi } = call.semantics;
      const whole = (part: number): number => clamp(Math.trunc(part), ansi ? Infinity : MAX_INT);
      return {
        apply(interval, factor) {
          if (operator === '/' && factor === 0) return ansi ? intervalByZero() : null;
          const [months, days, time] = interval.map((part) =>
            operator === '*' ? Number(part) * factor : Number(part) / factor,
          );
          const micros = clamp(Math.round(time + MICROS_PER_DAY * (days - whole(days))), 2 ** 64);
          return fit(call, whole(months), whole(days), clampToLong(toExact(BigInt(micros))));
        },
      };
    },
  });
}
