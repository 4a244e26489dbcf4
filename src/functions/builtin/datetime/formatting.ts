import { MICROS_PER_SECOND } from '../../../types/calendar.js';
import { multiplyExact, type Exact } from '../../../types/exact.js';
import { wrapToBits } from '../../../types/integer.js';
import { timestampFormatter } from '../../../types/pattern/format.js';
import type { BoundCall } from '../../declaration.js';
import { scalar } from '../../define.js';
import { bigint, string } from '../../parameters.js';
import { byText, instant, usualPattern } from './arguments.js';

function formatterFor({ semantics }: BoundCall): (micros: Exact, pattern: string) => string {
  const formatter = byText((pattern) => timestampFormatter(pattern, semantics.timeZone));
  return (micros, pattern) => formatter(pattern)(micros);
}

export const dateFormat = scalar({
  name: 'date_format',
  args: [instant, string],
  returns: string,
  summary: 'Spells a date or timestamp by a datetime pattern.',
  examples: { "date_format('2024-11-05 17:45', 'EEE d MMM yyyy, h:mm a')": 'Tue 5 Nov 2024, 5:45 PM' },
  prepare: (call) => ({ apply: formatterFor(call) }),
});

export const fromUnixTime = scalar({
  name: 'from_unixtime',
  args: [bigint, usualPattern],
  returns: string,
  nullableInSchema: true,
  summary: 'Spells the time a number of seconds after 1970-01-01 00:00:00 UTC by a datetime pattern.',
  examples: { "from_unixtime(1700000000, 'MMMM yyyy')": 'November 2023' },
  prepare(call) {
    const format = formatterFor(call);
    return {
      apply: (seconds, pattern) => format(wrapToBits(multiplyExact(seconds, MICROS_PER_SECOND), 64), pattern),
    };
  },
});
