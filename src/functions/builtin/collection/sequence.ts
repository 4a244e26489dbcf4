import { SparkError } from '../../../common/errors.js';
import type { Expression } from '../../../plan/expression.js';
import { MICROS_PER_DAY, daysOfMicros, microsFromDays } from '../../../types/calendar.js';
import { isDatetime } from '../../../types/coercion.js';
import {
  CALENDAR_INTERVAL,
  TIMESTAMP,
  arrayType,
  isIntegral,
  type DataType,
} from '../../../types/data-type.js';
import { divideRounded } from '../../../types/decimal.js';
import { addExact, multiplyExact, subtractExact, type Exact } from '../../../types/exact.js';
import { isInterval } from '../../../types/interval.js';
import type { CalendarInterval } from '../../../types/interval-calendar.js';
import { zoneOf } from '../../../types/time-zone.js';
import type { Value } from '../../../types/value.js';
import { castTo } from '../../cast/resolve.js';
import { commonType } from '../../coerce.js';
import type { BoundCall, CallSite } from '../../declaration.js';
import { overload, scalar, type CallShape } from '../../define.js';
import { describeTypes, mismatch } from '../../mismatch.js';
import { any, family, integral } from '../../parameters.js';
import { add } from '../number/arithmetic.js';
import { checkLength } from './values.js';

const SHORTEST_MONTH_DAYS = 28;

const point = family<Exact>('a date or a timestamp', isDatetime, TIMESTAMP);
const isStep = (type: DataType): boolean => isInterval(type) || type.kind === 'calendarInterval';
const step = { ...any, expected: 'an interval', takes: isStep };

function coerceBounds(args: readonly Expression[], site: CallSite): Expression[] {
  const hasInterval = args.length === 3 && isStep(args[2].dataType);
  const numbers = hasInterval ? args.slice(0, 2) : args;
  const common = commonType(
    numbers.map(({ dataType }) => dataType),
    site.semantics,
  );
  if (common && (isIntegral(common) ? !hasInterval : isDatetime(common) && numbers.length === 2)) {
    return args.map((arg, at) => (at < numbers.length ? castTo(arg, common, site) : arg));
  }
  const reason = `\`sequence\` takes integers, or two dates or timestamps and an interval, but is given ${describeTypes(...args)}.`;
  throw mismatch('SEQUENCE_WRONG_INPUT_TYPES', reason, site);
}

/** How many values there are from `start` to `stop`. */
function countOf(start: Exact, stop: Exact, by: Exact): number {
  if (start === stop) return 1;
  if (by === 0 || start < stop !== by > 0) {
    const reason = `The step of \`sequence\` never leads from its start to its stop. Give it a ${start < stop ? 'positive' : 'negative'} step.`;
    throw new SparkError('INVALID_PARAMETER_VALUE.SEQUENCE_STEP', reason);
  }
  const count = addExact(divideRounded(subtractExact(stop, start), by, 'down'), 1);
  checkLength('sequence', count);
  return count as number;
}

function integers(start: Exact, stop: Exact, by: Exact = start <= stop ? 1 : -1): Exact[] {
  const values = [start];
  for (let at = 1, count = countOf(start, stop, by); at < count; at++)
    values.push(addExact(values[at - 1], by));
  return values;
}

function asCalendarInterval(value: Value, { kind }: DataType): CalendarInterval {
  if (kind === 'calendarInterval') return value as CalendarInterval;
  if (kind === 'yearMonthInterval') return [value as number, 0, 0];
  const days = divideRounded(value as Exact, MICROS_PER_DAY, 'down') as number;
  return [0, days, subtractExact(value as Exact, microsFromDays(days))];
}

type Points = (start: Exact, stop: Exact, by: CalendarInterval) => Exact[];

function timestamps(call: BoundCall, dataType: DataType): Points {
  const argTypes = [dataType, CALENDAR_INTERVAL];
  const shift = add.implement!({ ...call, name: add.name, argTypes, constants: [], dataType }).evaluate;
  return (start, stop, [months, days, micros]) => {
    if (months === 0 && days === 0) return integers(start, stop, micros);
    const roughStep = addExact(microsFromDays(months * SHORTEST_MONTH_DAYS + days), micros);
    countOf(start, stop, roughStep);
    const values: Exact[] = [];
    // Each value is reckoned from the start, so that a short month does not shift the later ones.
    for (let next = start; roughStep > 0 ? next <= stop : next >= stop;) {
      const count = values.push(next);
      if (next === stop) break;
      checkLength('sequence', count);
      next = shift(start, [count * months, count * days, multiplyExact(count, micros)]) as Exact;
    }
    return values;
  };
}

function dates(call: BoundCall): Points {
  const zone = zoneOf(call.semantics.timeZone);
  const instants = timestamps(call, TIMESTAMP);
  const midnight = (day: Exact): Exact => zone.toUtc(microsFromDays(day as number));
  return (start, stop, by) => {
    const [months, days, micros] = by;
    if (months === 0 && days === 0) {
      const reason =
        'A `sequence` of dates needs a step of at least a day. For a shorter one, CAST them to TIMESTAMP.';
      throw new SparkError('INVALID_PARAMETER_VALUE.SEQUENCE_STEP', reason);
    }
    if (months === 0 && micros === 0) return integers(start, stop, days);
    return instants(midnight(start), midnight(stop), by).map((instant) =>
      daysOfMicros(zone.toLocal(instant)),
    );
  };
}

function pointsOf(call: BoundCall): Points {
  return call.argTypes[0].kind === 'date' ? dates(call) : timestamps(call, call.argTypes[0]);
}

const returns = ({ argTypes }: CallShape): DataType => arrayType(argTypes[0], false);

export const sequence = scalar({
  name: 'sequence',
  summary:
    'The integers, dates or timestamps from a start to a stop, both included. The step is 1 or a day, unless given.',
  examples: {
    'sequence(3, 1)': '[3,2,1]',
    "sequence(DATE '2024-01-31', DATE '2024-03-31', INTERVAL 1 MONTH)": '[2024-01-31,2024-02-29,2024-03-31]',
  },
  coerce: coerceBounds,
  overloads: [
    overload({ args: [integral, integral], returns, apply: integers }),
    overload({ args: [integral, integral, integral], returns, apply: integers }),
    overload({
      args: [point, point],
      returns,
      prepare(call) {
        const points = pointsOf(call);
        return { apply: (start, stop) => points(start, stop, [0, start <= stop ? 1 : -1, 0]) };
      },
    }),
    overload({
      args: [point, point, step],
      returns,
      prepare(call) {
        const points = pointsOf(call);
        return { apply: (start, stop, by) => points(start, stop, asCalendarInterval(by, call.argTypes[2])) };
      },
    }),
  ],
});
