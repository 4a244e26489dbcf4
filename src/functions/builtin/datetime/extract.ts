import { SparkError } from '../../../common/errors.js';
import { didYouMean } from '../../../common/suggest.js';
import { literal } from '../../../plan/build.js';
import type { Expression } from '../../../plan/expression.js';
import { isConstant } from '../../../plan/expression-properties.js';
import { isoYearOf, MICROS_PER_MINUTE, microsOfDay, restOf, weekdayOf } from '../../../types/calendar.js';
import { decimalType, DOUBLE, INT, STRING, TINYINT, type DataType } from '../../../types/data-type.js';
import { divideRounded } from '../../../types/decimal.js';
import type { Exact } from '../../../types/exact.js';
import {
  INTERVAL_UNITS,
  isInterval,
  UNIT_SIZES,
  unitsOf,
  type IntervalUnit,
} from '../../../types/interval.js';
import type { CalendarInterval } from '../../../types/interval-calendar.js';
import { clockOf } from '../../arithmetic/datetimes.js';
import { isAnyInterval } from '../../arithmetic/operands.js';
import { sqlName } from '../../cast/conversion.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { internal, rewrite } from '../../define.js';
import { asCall } from '../../display.js';
import { notConstant } from '../../mismatch.js';
import { any, calendarInterval, date, int, interval, oneOf, string, timestamp } from '../../parameters.js';
import { constantOf } from '../../signature.js';
import * as fields from './fields.js';

const SECONDS = decimalType(8, 6);

export const isoYear = internal({ name: 'yearofweek', args: [date], returns: int, apply: isoYearOf });

export const isoWeekday = internal({
  name: 'dayofweek_iso',
  args: [date],
  returns: int,
  apply: (days) => weekdayOf(days) + 1,
});

export const secondWithFraction = internal({
  name: 'second_with_fraction',
  args: [timestamp],
  returns: () => SECONDS,
  prepare(call) {
    const zone = clockOf(call);
    return { apply: (micros) => microsOfDay(zone.toLocal(micros)) % MICROS_PER_MINUTE };
  },
});

const isLeading = (unit: IntervalUnit): boolean => unit === 'year' || unit === 'day';

/** What an interval has of a unit beyond the larger units. `length` counts months or microseconds. */
function countOf(unit: IntervalUnit): (length: Exact) => Exact {
  const size = UNIT_SIZES[unit];
  if (isLeading(unit)) return (length) => divideRounded(length, size, 'down');
  const larger = UNIT_SIZES[INTERVAL_UNITS[INTERVAL_UNITS.indexOf(unit) - 1]];
  if (unit === 'second') return (length) => restOf(length, larger);
  return (length) => Math.trunc(restOf(length, larger) / size) + 0;
}

export const intervalField = internal({
  name: 'interval_field',
  args: [oneOf(interval, calendarInterval), string],
  returns: ({ constants: [, unit] }) =>
    unit === 'second' ? SECONDS : isLeading(unit as IntervalUnit) ? INT : TINYINT,
  prepare({ argTypes, constants }) {
    const unit = constants[1] as IntervalUnit;
    const count = countOf(unit);
    if (isInterval(argTypes[0])) return { apply: (length) => count(length as Exact) };
    return {
      apply(length) {
        const [months, days, micros] = length as CalendarInterval;
        if (unit === 'day') return (days + Number(count(micros))) | 0;
        return count(unit === 'year' || unit === 'month' ? months : micros);
      },
    };
  },
});

/** The spellings of each field, its own name first, and the function that takes it from a point in time. */
const FIELDS = new Map(
  Object.entries<FunctionDeclaration>({
    'year years y yr yrs': fields.year,
    yearofweek: isoYear,
    'quarter qtr': fields.quarter,
    'month months mon mons': fields.month,
    'week weeks w': fields.weekOfYear,
    'day days d': fields.day,
    'dayofweek dow': fields.dayOfWeek,
    'dayofweek_iso dow_iso': isoWeekday,
    doy: fields.dayOfYear,
    'hour hours h hr hrs': fields.hour,
    'minute minutes m min mins': fields.minute,
    'second seconds s sec secs': secondWithFraction,
  }).flatMap(([list, ofPoint]) => {
    const spellings = list.split(' ');
    return spellings.map((spelling) => [spelling, { name: spellings[0], ofPoint }] as const);
  }),
);

function fieldNamesOf(type: DataType): readonly string[] {
  if (isInterval(type)) return unitsOf(type);
  return isAnyInterval(type) ? INTERVAL_UNITS : [...new Set([...FIELDS.values()].map(({ name }) => name))];
}

function takeField([written, source]: readonly Expression[], site: CallSite): Expression {
  const { kind } = written.dataType;
  if (!isConstant(written) || (kind !== 'string' && kind !== 'void')) {
    throw notConstant(site.calledAs ?? 'extract', 'field', 'STRING', site);
  }
  const spelling = constantOf(written, 'string', site);
  if (typeof spelling !== 'string') return literal(null, DOUBLE);
  const field = FIELDS.get(spelling.toLowerCase());
  const names = fieldNamesOf(source.dataType);
  if (!field || !names.includes(field.name)) {
    const advice = didYouMean(spelling, names) || ` Use one of ${names.join(', ').toUpperCase()}.`;
    const reason = `${sqlName(source.dataType)} has no field ${spelling} to extract.${advice}`;
    throw new SparkError('INVALID_EXTRACT_FIELD', reason, { origin: site.origin });
  }
  return isAnyInterval(source.dataType)
    ? intervalField.resolve([source, literal(field.name, STRING)], site)
    : field.ofPoint.resolve([source], site);
}

export const extract = rewrite({
  name: 'extract',
  aliases: ['date_part', 'datepart'],
  args: [any, any],
  summary:
    'A field of a date, timestamp or interval: YEAR, MONTH, DAY, HOUR, MINUTE or SECOND (with its fraction), ' +
    'and of the first two also QUARTER, WEEK, YEAROFWEEK, DOY, DAYOFWEEK and DAYOFWEEK_ISO.',
  examples: {
    "extract(MONTH FROM DATE '2024-11-05')": '11',
    "date_part('second', INTERVAL '2:03.5' MINUTE TO SECOND)": '3.500000',
  },
  display: (name, args) =>
    name === 'date_part' ? asCall(name, args) : `${name}(${args[0]} FROM ${args[1]})`,
  expand: takeField,
});
