import { SparkError } from '../common/errors.js';
import { trimBlanks } from './blanks.js';
import {
  daysOfMicros,
  MICROS_PER_DAY,
  MICROS_PER_MILLI,
  MICROS_PER_SECOND,
  microsOfDay,
} from './calendar.js';
import type { DataType } from './data-type.js';
import { clockToText, fractionToMicros } from './datetime-text.js';
import { addExact, type Exact, multiplyExact, negateExact, toExact } from './exact.js';
import { fitsBits } from './integer.js';
import {
  fitsInterval,
  INTERVAL_UNITS,
  type IntervalType,
  intervalType,
  type IntervalUnit,
  UNIT_SIZES,
} from './interval.js';
import { fieldsError, fieldsReader, fieldsToText, intervalLimit } from './interval-fields.js';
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

function readPart({ amount, unit }: IntervalPart): { field: IntervalUnit; value: Exact } {
  if (/[a-z]/i.test(amount)) {
    throw new SparkError('_LEGACY_ERROR_TEMP_0026', `'${amount}' before ${unit} must be a plain number.`);
  }
  const match = AMOUNT.exec(trimBlanks(amount));
  if (!match) throw invalidFormat('INVALID_VALUE', `'${amount}' before ${unit} must be a number.`);
  const named = NAMED_UNITS.get(unit.toLowerCase().replace(/s$/, ''));
  if (!named) {
    const known = [...NAMED_UNITS.keys()].join(', ');
    throw invalidFormat('INVALID_UNIT', `'${unit}' is not a unit of an interval. Use one of: ${known}.`);
  }
  const [, sign, whole, fraction = ''] = match;
  if (fraction.length > MAX_FRACTION_DIGITS) {
    throw invalidFormat('INVALID_PRECISION', `'${amount}' has more than nine digits after the point.`);
  }
  if (named.size !== MICROS_PER_SECOND && amount.includes('.')) {
    throw invalidFormat('INVALID_FRACTION', `Only seconds can have a fraction, unlike '${amount}' ${unit}.`);
  }
  const count = toExact(BigInt(whole));
  const size = addExact(multiplyExact(count, named.size), fractionToMicros(fraction));
  return { field: named.field, value: sign === '-' ? negateExact(size) : size };
}

/** For `INTERVAL 1 day 2 hours`. There is at least one part. */
export function parseMultiUnitInterval(parts: readonly IntervalPart[]): IntervalLiteral {
  const terms = parts.map(readPart);
  const written = parts.map(({ amount, unit }) => `${amount} ${unit}`).join(' ');
  const fields = INTERVAL_UNITS.filter((unit) => terms.some(({ field }) => field === unit));
  const dataType = intervalType(fields[0], fields[fields.length - 1]);
  if (!dataType) {
    throw new SparkError(
      '_LEGACY_ERROR_TEMP_0029',
      `The interval '${written}' mixes years or months with smaller units. Write two intervals.`,
    );
  }
  const sum = (some: typeof terms): Exact => some.map(({ value }) => value).reduce(addExact, 0);
  const value = sum(terms);
  if (fitsInterval(value, dataType)) return { value, dataType };
  const reason = `The interval '${written}' is too long. ${intervalLimit(dataType)}`;
  // Spark counts days apart from smaller units, and has another class for a total that only joining them breaks.
  const fitsApart =
    dataType.kind === 'dayTimeInterval' &&
    fitsBits(daysOfMicros(sum(terms.filter(({ field }) => field === 'day'))), 32) &&
    fitsBits(sum(terms.filter(({ field }) => field !== 'day')), 64);
  if (fitsApart) throw new SparkError('INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION', reason);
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
  const phrase = trimBlanks(text).replace(/^interval\s+/i, '');
  const matches = [...phrase.matchAll(/((?:[+-]\s*)?[\d.]+)\s+(\S+)\s*/gy)];
  if (phrase === '' || matches.map(([part]) => part).join('') !== phrase) {
    throw invalid("Write numbers and units in turn, such as '1 day 2 hours'.");
  }
  try {
    return parseMultiUnitInterval(matches.map(([, amount, unit]) => ({ amount, unit })));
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
export function intervalToCellText(value: Exact, { kind }: IntervalType): string {
  if (kind === 'yearMonthInterval') return fieldsToText(value, { kind, start: 'year', end: 'month' });
  const size = value < 0 ? negateExact(value) : value;
  const time = microsOfDay(size);
  const nanos = String((time % MICROS_PER_SECOND) * 1000).padStart(MAX_FRACTION_DIGITS, '0');
  return `${value < 0 ? '-' : ''}${daysOfMicros(size)} ${clockToText(time)}.${nanos}`;
}
