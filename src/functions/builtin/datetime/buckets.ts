import { SparkError } from '../../../common/errors.js';
import { literal } from '../../../plan/build.js';
import { DAYS_PER_ERA, MICROS_PER_DAY, MONTHS_PER_YEAR } from '../../../types/calendar.js';
import { TIMESTAMP_NTZ } from '../../../types/data-type.js';
import { plusDayTime, plusMonths } from '../../../types/datetime-shift.js';
import { divideRounded } from '../../../types/decimal.js';
import { addExact, multiplyExact, subtractExact, type Exact } from '../../../types/exact.js';
import { zoneOf, type TimeZone } from '../../../types/time-zone.js';
import { checkedPoint } from '../../arithmetic/datetimes.js';
import { castTo } from '../../cast/resolve.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { expansion, overload, scalar } from '../../define.js';
import { constant, interval, timestamp } from '../../parameters.js';

const MICROS_PER_AVERAGE_MONTH = DAYS_PER_ERA * (MICROS_PER_DAY / (400 * MONTHS_PER_YEAR));

/** Stretches shorter than a day count elapsed time; longer ones follow the calendar of the zone. */
function bucketStart(
  zone: TimeZone,
  countsMonths: boolean,
  size: Exact,
  micros: Exact,
  origin: Exact,
): Exact {
  const usualSize = countsMonths ? multiplyExact(size, MICROS_PER_AVERAGE_MONTH) : size;
  let length = multiplyExact(divideRounded(subtractExact(micros, origin), usualSize, 'floor'), size);
  if (usualSize < MICROS_PER_DAY) return addExact(origin, length);
  const after = (by: Exact): Exact =>
    countsMonths ? plusMonths(zone, origin, by as number) : plusDayTime(zone, origin, by);
  // Months and days vary in length, so the estimate can be off in either direction.
  while (after(addExact(length, size)) <= micros) length = addExact(length, size);
  while (after(length) > micros) length = subtractExact(length, size);
  return after(length);
}

export const timeBucket: FunctionDeclaration = scalar({
  name: 'time_bucket',
  summary:
    'The start of the stretch of a given length that holds a timestamp. ' +
    'Stretches are counted from the third argument, by default 1970-01-01 00:00:00.',
  examples: {
    "time_bucket(INTERVAL 20 MINUTES, TIMESTAMP_NTZ '2024-11-05 17:45:00')": '2024-11-05 17:40:00',
  },
  coerce: (args, site) =>
    args.map((arg, i) =>
      i === 2 && timestamp.takes(args[1].dataType) && timestamp.takes(arg.dataType)
        ? castTo(arg, args[1].dataType, site)
        : arg,
    ),
  overloads: [
    overload({
      args: [constant(interval), timestamp, timestamp],
      returns: ({ argTypes }) => argTypes[1],
      prepare(call) {
        const zone = zoneOf(call.dataType.kind === 'timestamp' ? call.semantics.timeZone : 'UTC');
        const countsMonths = call.argTypes[0].kind === 'yearMonthInterval';
        return {
          apply(size, micros, origin) {
            if (size > 0) return checkedPoint(call, bucketStart(zone, countsMonths, size, micros, origin));
            throw new SparkError(
              'DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE',
              'The length of a bucket must be positive.',
            );
          },
        };
      },
    }),
    expansion({
      args: [interval, timestamp],
      expand: (args, site) => timeBucket.resolve([...args, literal(0, TIMESTAMP_NTZ)], site),
    }),
  ],
});
