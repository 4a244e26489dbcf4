// Dates and timestamps as counts since 1970, and back.
import { SparkError } from '../../../common/errors.js';
import { MICROS_PER_MILLI, MICROS_PER_SECOND, MICROS_SCALE } from '../../../types/calendar.js';
import { divideRounded, rescale } from '../../../types/decimal.js';
import { multiplyExact, type Exact } from '../../../types/exact.js';
import { checkedPoint } from '../../arithmetic/datetimes.js';
import { scaleOf } from '../../arithmetic/range.js';
import { saturateToLong } from '../../cast/to-integer.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { overload, scalar } from '../../define.js';
import { bigint, date, decimal, exactly, floating, int, integral } from '../../parameters.js';
import type { Signature } from '../../signature.js';
import { instant, uncast } from './arguments.js';

export const unixDate = scalar({
  name: 'unix_date',
  args: [uncast(date)],
  returns: int,
  summary: 'The days from 1970-01-01 to a date.',
  examples: { "unix_date(DATE '1970-02-01')": '31' },
  apply: (days) => days,
});

export const dateFromUnixDate = scalar({
  name: 'date_from_unix_date',
  args: [int],
  returns: date,
  summary: 'The date a number of days after 1970-01-01.',
  examples: { 'date_from_unix_date(31)': '1970-02-01' },
  apply: (days) => days,
});

function counter(name: string, units: string, size: number): FunctionDeclaration {
  return scalar({
    name,
    args: [uncast(instant)],
    returns: bigint,
    summary: `The whole ${units} from 1970-01-01 00:00:00 UTC to a timestamp.`,
    examples: { [`${name}(TIMESTAMP '1970-01-01 00:01:00Z')`]: String((60 * MICROS_PER_SECOND) / size) },
    apply: (micros) => divideRounded(micros, size, 'floor'),
  });
}

export const unixSeconds = counter('unix_seconds', 'seconds', MICROS_PER_SECOND);
export const unixMillis = counter('unix_millis', 'milliseconds', MICROS_PER_MILLI);
export const unixMicros = counter('unix_micros', 'microseconds', 1);

function fromCount(size: number): Signature {
  return overload({
    args: [integral],
    returns: instant,
    prepare: (call) => ({ apply: (count) => checkedPoint(call, multiplyExact(count, size)) }),
  });
}

function exactMicros(seconds: Exact, scale: number): Exact {
  const micros = rescale(seconds, scale, MICROS_SCALE);
  if (rescale(micros, MICROS_SCALE, scale) === seconds) return micros;
  const reason = 'A timestamp holds nothing finer than microseconds. Round the seconds to six digits.';
  throw new SparkError('ARITHMETIC_OVERFLOW', reason);
}

export const timestampSeconds = scalar({
  name: 'timestamp_seconds',
  summary: 'The timestamp a number of seconds, which may have a fraction, after 1970-01-01 00:00:00 UTC.',
  examples: { "timestamp_seconds(60.5) = TIMESTAMP '1970-01-01 00:01:00.5Z'": 'true' },
  overloads: [
    fromCount(MICROS_PER_SECOND),
    overload({
      args: [exactly(decimal)],
      returns: instant,
      prepare(call) {
        const scale = scaleOf(call.argTypes[0]);
        return { apply: (seconds) => checkedPoint(call, exactMicros(seconds, scale)) };
      },
    }),
    overload({
      args: [exactly(floating)],
      returns: instant,
      addsNulls: true,
      apply: (seconds) => (Number.isFinite(seconds) ? saturateToLong(seconds * MICROS_PER_SECOND) : null),
    }),
  ],
});

export const timestampMillis = scalar({
  name: 'timestamp_millis',
  summary: 'The timestamp a number of milliseconds after 1970-01-01 00:00:00 UTC.',
  examples: { "timestamp_millis(1500) = TIMESTAMP '1970-01-01 00:00:01.5Z'": 'true' },
  overloads: [fromCount(MICROS_PER_MILLI)],
});

export const timestampMicros = scalar({
  name: 'timestamp_micros',
  summary: 'The timestamp a number of microseconds after 1970-01-01 00:00:00 UTC.',
  examples: { "timestamp_micros(1500) = TIMESTAMP '1970-01-01 00:00:00.0015Z'": 'true' },
  overloads: [fromCount(1)],
});
