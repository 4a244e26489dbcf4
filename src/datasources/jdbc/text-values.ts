import { decimalType, MAX_PRECISION, type DataType, type DecimalType } from '../../types/data-type.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../../types/datetime-text.js';
import { fitsPrecision, parseDecimal, rescale, SAFE_DIGITS } from '../../types/decimal.js';
import type { Exact } from '../../types/exact.js';
import { bitsOf, fitsBits } from '../../types/integer.js';
import type { Value } from '../../types/value.js';

export type TextDecoder = (text: string) => Value | undefined;

const BOOLEANS = new Map(Object.entries({ t: true, true: true, 1: true, f: false, false: false, 0: false }));

/** A cast would take a year alone, or a time alone as today's. */
const WHOLE_DATE = /^\s*[+-]?\d{4,}-\d\d?-\d/;
const SHORT_INTEGER = new RegExp(String.raw`^-?\d{1,${SAFE_DIGITS}}$`);

/** Beyond the exponent of any double, and the digits of any number in PostgreSQL. */
const MAX_SCALE = 20_000;

/** Reads a database's text as a value of a type. Undefined for the types that no column can have. */
export function textDecoder(type: DataType, timeZone: string): TextDecoder | undefined {
  switch (type.kind) {
    case 'string':
      return (text) => text;
    case 'binary':
      return (text) => Buffer.from(text);
    case 'boolean':
      return (text) => BOOLEANS.get(text.toLowerCase());
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint': {
      const bits = bitsOf(type);
      return (text) => {
        const value = SHORT_INTEGER.test(text) ? Number(text) + 0 : wholeNumber(text);
        return value !== undefined && fitsBits(value, bits) ? value : undefined;
      };
    }
    case 'float':
    case 'double':
      return floating;
    case 'decimal':
      return (text) => decimal(text, type);
    case 'date':
      return (text) => (WHOLE_DATE.test(text) ? parseDate(text) : undefined);
    case 'timestamp':
      return (text) => (WHOLE_DATE.test(text) ? parseTimestamp(text, timeZone) : undefined);
    case 'timestamp_ntz':
      return (text) => (WHOLE_DATE.test(text) ? parseTimestampNtz(text) : undefined);
    default:
      return undefined;
  }
}

function floating(text: string): number | undefined {
  const value = Number(text);
  if (value === 0) return text.trim() === '' ? undefined : value;
  return Number.isNaN(value) && text !== 'NaN' ? undefined : value;
}

function wholeNumber(text: string): Exact | undefined {
  const parsed = parseDecimal(text.trim());
  if (!parsed || Math.abs(parsed.scale) > MAX_SCALE) return undefined;
  const whole = rescale(parsed.unscaled, parsed.scale, 0);
  return rescale(whole, 0, parsed.scale) === parsed.unscaled ? whole : undefined;
}

function decimal(text: string, { precision, scale }: DecimalType): Exact | undefined {
  const parsed = parseDecimal(text.trim());
  if (!parsed || Math.abs(parsed.scale) > MAX_SCALE) return undefined;
  const unscaled = rescale(parsed.unscaled, parsed.scale, scale);
  return fitsPrecision(unscaled, precision) ? unscaled : undefined;
}

/** The database's decimal type as one of at most 38 digits. Digits after the point are given up first. */
export function boundedDecimal(precision: number, scale: number): DecimalType {
  if (scale < 0) return boundedDecimal(precision - scale, 0);
  const digits = Math.max(precision, scale, 1);
  const excess = Math.max(0, digits - MAX_PRECISION);
  return decimalType(digits - excess, Math.max(0, scale - excess));
}
