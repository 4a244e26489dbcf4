import { SparkError } from '../common/errors.js';
import { trimBlanks } from './blanks.js';
import {
  daysOfMicros,
  MICROS_PER_DAY,
  MICROS_PER_MILLI,
  MICROS_PER_SECOND,
  microsOfDay,
  restOf,
} from './calendar.js';
import type { DataType } from './data-type.js';
import { clockToText, fractionToMicros } from './datetime-text.js';
import { divideRounded } from './decimal.js';
import { addExact, type Exact, multiplyExact, negateExact, subtractExact, toExact } from './exact.js';
import {
  fitsInterval,
  INTERVAL_UNITS,
  type IntervalType,
  intervalType,
  type IntervalUnit,
  UNIT_SIZES,
} from './interval.js';
import { type CalendarInterval, intervalIfFits } from './interval-calendar.js';
import {
  fieldsError,
  type FieldsFault,
  fieldsReader,
  fieldsToText,
  intervalLimit,
} from './interval-fields.js';
import type { Value } from './value.js';

export type { IntervalUnit };

export interface IntervalLiteral {
  readonly value: Value;
  readonly dataType: DataType;
}

export interface IntervalPart {
  readonly amount: string;
  readonly unit: string;
}

/** What a unit's name stands for: `size` months or microseconds, in a type that has the unit `field`. */
interface NamedUnit {
  readonly field: IntervalUnit;
  readonly size: number;
}

const NAMED_UNITS = new Map<string, NamedUnit>([
  ...INTERVAL_UNITS.map((field) => [field, { field, size: UNIT_SIZES[field] }] as const),
  ['week', { field: 'day', size: 7 * MICROS_PER_DAY }],
  ['millisecond', { field: 'second', size: MICROS_PER_MILLI }],
  ['microsecond', { field: 'second', size: 1 }],
]);

const AMOUNT = /^([+-]?)\s*(?=\.?\d)(\d*)(?:\.(\d*))?$/;
const MAX_FRACTION_DIGITS = 9;

function invalidFormat(condition: string, reason: string): SparkError {
  return new SparkError(`INVALID_INTERVAL_FORMAT.${condition}`, reason);
}

/** An amount of a unit, in months or microseconds. */
interface Term {
  readonly field: IntervalUnit;
  readonly value: Exact;
}

function readPart({ amount, unit }: IntervalPart): Term | FieldsFault {
  const match = AMOUNT.exec(trimBlanks(amount));
  if (!match) return { condition: 'INVALID_VALUE', advice: `'${amount}' before ${unit} must be a number.` };
  const named = NAMED_UNITS.get(unit.toLowerCase().replace(/s$/, ''));
  if (!named) {
    const known = [...NAMED_UNITS.keys()].join(', ');
    return {
      condition: 'INVALID_UNIT',
      advice: `'${unit}' is not a unit of an interval. Use one of: ${known}.`,
    };
  }
  const [, sign, whole, fraction = ''] = match;
  if (fraction.length > MAX_FRACTION_DIGITS) {
    return {
      condition: 'INVALID_PRECISION',
      advice: `'${amount}' has more than nine digits after the point.`,
    };
  }
  if (named.size !== MICROS_PER_SECOND && amount.includes('.')) {
    const advice = `Only seconds can have a fraction, unlike '${amount}' ${unit}.`;
    return { condition: 'INVALID_FRACTION', advice };
  }
  const count = toExact(BigInt(whole));
  const size = addExact(multiplyExact(count, named.size), fractionToMicros(fraction));
  return { field: named.field, value: sign === '-' ? negateExact(size) : size };
}

function termOf(part: IntervalPart): Term {
  if (/[a-z]/i.test(part.amount)) {
    const reason = `'${part.amount}' before ${part.unit} must be a plain number.`;
    throw new SparkError('_LEGACY_ERROR_TEMP_0026', reason);
  }
  const term = readPart(part);
  if ('condition' in term) throw invalidFormat(term.condition, term.advice);
  return term;
}

function total(terms: readonly Term[], fields: readonly IntervalUnit[]): Exact {
  return terms.reduce<Exact>(
    (sum, { field, value }) => (fields.includes(field) ? addExact(sum, value) : sum),
    0,
  );
}

function keptApart(terms: readonly Term[]): CalendarInterval | undefined {
  return intervalIfFits(
    total(terms, ['year', 'month']),
    divideRounded(total(terms, ['day']), MICROS_PER_DAY),
    total(terms, ['hour', 'minute', 'second']),
  );
}

/** The numbers and units of a text such as `interval 1 day 2 hours`; none if it is anything else. */
function partsOf(text: string): IntervalPart[] {
  const phrase = trimBlanks(text).replace(/^interval\s+/i, '');
  const matches = [...phrase.matchAll(/((?:[+-]\s*)?[\d.]+)\s+(\S+)\s*/gy)];
  const isWhole = matches.map(([part]) => part).join('') === phrase;
  return isWhole ? matches.map(([, amount, unit]) => ({ amount, unit })) : [];
}

export function parseCalendarInterval(text: string): CalendarInterval | undefined {
  const terms = partsOf(text).map(readPart);
  return terms.length > 0 && terms.every((term) => 'field' in term) ? keptApart(terms) : undefined;
}

/** For `INTERVAL 1 day 2 hours`. There is at least one part. */
export function parseMultiUnitInterval(parts: readonly IntervalPart[]): IntervalLiteral {
  const terms = parts.map(termOf);
  const written = parts.map(({ amount, unit }) => `${amount} ${unit}`).join(' ');
  const fields = INTERVAL_UNITS.filter((unit) => terms.some(({ field }) => field === unit));
  const dataType = intervalType(fields[0], fields[fields.length - 1]);
  if (!dataType) {
    throw new SparkError(
      '_LEGACY_ERROR_TEMP_0029',
      `The interval '${written}' mixes years or months with smaller units. Write two intervals.`,
    );
  }
  const value = total(terms, INTERVAL_UNITS);
  if (fitsInterval(value, dataType)) return { value, dataType };
  const reason = `The interval '${written}' is too long. ${intervalLimit(dataType)}`;
  // Spark counts days apart from smaller units, and has another class for a total that only joining them breaks.
  if (keptApart(terms)) throw new SparkError('INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION', reason);
  throw invalidFormat('ARITHMETIC_EXCEPTION', reason);
}

/** For `INTERVAL '1-2' YEAR TO MONTH` and, with `start` and `end` alike, `INTERVAL '90' DAY`. */
export function parseUnitInterval(text: string, start: IntervalUnit, end: IntervalUnit): IntervalLiteral {
  if (start === end) return parseMultiUnitInterval([{ amount: text, unit: start }]);
  const dataType = intervalType(start, end);
  if (!dataType) {
    throw invalidFormat(
      'UNSUPPORTED_FROM_TO_EXPRESSION',
      `No interval goes from ${start.toUpperCase()} to ${end.toUpperCase()}. ` +
        'Use YEAR TO MONTH, or two of DAY, HOUR, MINUTE and SECOND in that order.',
    );
  }
  const value = fieldsReader(dataType)(text);
  if (typeof value === 'object') throw fieldsError(text, dataType, value);
  return { value, dataType };
}

function isMalformed(error: unknown): error is SparkError {
  return error instanceof SparkError && error.errorClass.startsWith('INVALID_INTERVAL_FORMAT');
}

/** For `INTERVAL '1 day 2 hours'`. */
export function parseIntervalString(text: string): IntervalLiteral {
  const invalid = (advice: string): SparkError =>
    new SparkError('INVALID_TYPED_LITERAL', `'${text}' is not an INTERVAL. ${advice}`);
  const parts = partsOf(text);
  if (parts.length === 0) throw invalid("Write numbers and units in turn, such as '1 day 2 hours'.");
  try {
    return parseMultiUnitInterval(parts);
  } catch (error) {
    throw isMalformed(error) ? invalid(error.reason) : error;
  }
}

/** The SQL literal, such as `INTERVAL '1-2' YEAR TO MONTH`, which is also what a cast to STRING gives. */
export function intervalToText(value: Exact, type: IntervalType): string {
  const qualifier = type.start === type.end ? type.start : `${type.start} to ${type.end}`;
  return `INTERVAL '${fieldsToText(value, type)}' ${qualifier.toUpperCase()}`;
}

/** As spark-sql prints it, with every field of its kind: `1-2` or `1 02:00:00.000000000`. */
export function intervalToCellText(length: Exact, { kind, end }: IntervalType): string {
  // A cast from a decimal can leave a part of the type's last unit, which is not shown.
  const value = end === 'second' ? length : subtractExact(length, restOf(length, UNIT_SIZES[end]));
  if (kind === 'yearMonthInterval') return fieldsToText(value, { kind, start: 'year', end: 'month' });
  const size = value < 0 ? negateExact(value) : value;
  const time = microsOfDay(size);
  const nanos = String((time % MICROS_PER_SECOND) * 1000).padStart(MAX_FRACTION_DIGITS, '0');
  return `${value < 0 ? '-' : ''}${daysOfMicros(size)} ${clockToText(time)}.${nanos}`;
}
