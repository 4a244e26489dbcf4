import { SparkError, unsupported } from '../../../common/errors.js';
import { didYouMean } from '../../../common/suggest.js';
import { literal } from '../../../plan/build.js';
import { isConstant } from '../../../plan/expression-properties.js';
import {
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  dayOf,
  microsOfDay,
  monthOf,
  yearOf,
} from '../../../types/calendar.js';
import { DOUBLE } from '../../../types/data-type.js';
import type { Exact } from '../../../types/exact.js';
import { isInterval } from '../../../types/interval.js';
import { clockOf } from '../../arithmetic/datetimes.js';
import type { Body } from '../../body.js';
import type { BoundCall, FunctionDeclaration } from '../../declaration.js';
import { rewrite, scalar } from '../../define.js';
import { notConstant } from '../../mismatch.js';
import { any, date, int, string, timestamp } from '../../parameters.js';
import { constantOf } from '../../signature.js';

export const year = scalar({
  name: 'year',
  args: [date],
  returns: int,
  summary: 'The year of a date.',
  examples: { "year('1999-12-31')": '1999' },
  apply: yearOf,
});

export const quarter = scalar({
  name: 'quarter',
  args: [date],
  returns: int,
  summary: 'The quarter of the year, from 1 to 4.',
  examples: { "quarter('2024-04-01')": '2' },
  apply: (days) => Math.ceil(monthOf(days) / 3),
});

export const month = scalar({
  name: 'month',
  args: [date],
  returns: int,
  summary: 'The month of a date, from 1 to 12.',
  examples: { "month('2024-11-05')": '11' },
  apply: monthOf,
});

export const day = scalar({
  name: 'day',
  aliases: ['dayofmonth'],
  args: [date],
  returns: int,
  summary: 'The day of the month, from 1.',
  examples: { "day('2024-11-05')": '5' },
  apply: dayOf,
});

/** The field of the time of day that counts `unit` microseconds and starts again at `limit`. */
function clockField(call: BoundCall, unit: number, limit: number): Body<[Exact], number> {
  const zone = clockOf(call);
  return { apply: (micros) => Math.floor(microsOfDay(zone.toLocal(micros)) / unit) % limit };
}

export const hour = scalar({
  name: 'hour',
  args: [timestamp],
  returns: int,
  summary: 'The hour of a timestamp, from 0 to 23.',
  examples: { "hour('2024-11-05 17:45:00')": '17' },
  prepare: (call) => clockField(call, MICROS_PER_HOUR, 24),
});

export const minute = scalar({
  name: 'minute',
  args: [timestamp],
  returns: int,
  summary: 'The minute of a timestamp, from 0 to 59.',
  examples: { "minute('2024-11-05 17:45:00')": '45' },
  prepare: (call) => clockField(call, MICROS_PER_MINUTE, 60),
});

function spelled(field: FunctionDeclaration, spellings: string): [string, FunctionDeclaration][] {
  return spellings.split(' ').map((spelling) => [spelling, field]);
}

const FIELDS = new Map([
  ...spelled(year, 'year years y yr yrs'),
  ...spelled(quarter, 'quarter qtr'),
  ...spelled(month, 'month months mon mons'),
  ...spelled(day, 'day days d'),
  ...spelled(hour, 'hour hours h hr hrs'),
  ...spelled(minute, 'minute minutes m min mins'),
]);

const UNSUPPORTED_FIELD = /^(yearofweek|weeks?|w|(dayofweek|dow)(_iso)?|doy|seconds?|secs?|s)$/;
const FIELD_ADVICE = 'Use YEAR, QUARTER, MONTH, DAY, HOUR or MINUTE.';

export const extract = rewrite({
  name: 'extract',
  args: [string, any],
  summary: 'The YEAR, QUARTER, MONTH, DAY, HOUR or MINUTE of a date or timestamp.',
  examples: { "extract(MONTH FROM DATE '2024-11-05')": '11' },
  display: (_, [field, source]) => `extract(${field} FROM ${source})`,
  expand([field, source], site) {
    const { origin } = site;
    if (!isConstant(field)) throw notConstant('extract', 'field', 'STRING', site);
    const name = constantOf(field, 'string', site);
    if (typeof name !== 'string') return literal(null, DOUBLE);
    if (isInterval(source.dataType)) {
      throw unsupported('`extract` from an interval', 'CAST the interval to a number.', origin);
    }
    const declaration = FIELDS.get(name.toLowerCase());
    if (declaration) return declaration.resolve([source], site);
    if (UNSUPPORTED_FIELD.test(name.toLowerCase())) {
      throw unsupported(`the field ${name} in \`extract\``, FIELD_ADVICE, origin);
    }
    const advice = didYouMean(name, FIELDS.keys()) || ` ${FIELD_ADVICE}`;
    throw new SparkError('INVALID_EXTRACT_FIELD', `There is no field ${name} to extract.${advice}`, {
      origin,
    });
  },
});
