import { decodeUtf8, encodeUtf8 } from '../../columnar/bytes.js';
import { implementCast } from '../cast/implement.js';
import { isFloating, isNumeric, STRING, type DataType } from '../../types/data-type.js';
import { fitsPrecision } from '../../types/decimal.js';
import { bitsOf, fitsBits } from '../../types/integer.js';
import { resolveTimeZone, zoneOf } from '../../types/time-zone.js';
import type { Value } from '../../types/value.js';
import { namesZone, timeParser } from '../time-formats.js';
import type { ValueForm } from './dialect.js';
import { markOf, plainNumberText, type DecimalMark } from './local-numbers.js';
import { isWord, plainDate, plainFraction, plainInteger, plainTimestamp } from './plain-values.js';

export type CellReader<Result> = (data: Uint8Array, start: number, end: number) => Result;

/** Gives undefined for a cell that is no value of the type. */
export type CellParser = CellReader<Value | undefined>;

const SPACE = 0x20;
const LETTER_Z = 0x5a;

// Spark's CSV reader is stricter than its casts about these, and laxer about commas in decimals.
const INTEGER_TEXT = /^[+-]?\d+$/;
const DECIMAL_TEXT = /^[\d.eE+-]+$/;
const FLOATING_TEXT = /^-?Inf$|^\s*[+-]?(?:NaN\s*$|Infinity\s*$|[\d.])/;

/** For any type but strings and binaries, whose bytes are their value. */
export function cellParser(type: DataType, form: ValueForm): CellParser {
  const standard = standardParser(type, resolveTimeZone(form.timeZone));
  if (isStandard(type, form)) return standard;
  if (!isNumeric(type)) return patternParser(type, form, standard);
  const mark = markOf(type, form);
  const number = mark ? localParser(type, mark, form, standard) : standard;
  if (!isFloating(type)) return number;
  const words = nonNumbersOf(form);
  return (data, start, end) => {
    const text = decodeUtf8(data, start, end);
    return words.has(text) ? words.get(text) : number(data, start, end);
  };
}

/** Whether no option changes how the type is spelled, so that what `plain-values.ts` reads is right. */
export function isStandard(type: DataType, form: ValueForm): boolean {
  const { nanValue, positiveInf, negativeInf, dateFormat, enableDateTimeParsingFallback } = form;
  if (isFloating(type) && (nanValue ?? positiveInf ?? negativeInf) !== undefined) return false;
  if (isNumeric(type)) return markOf(type, form) === undefined;
  if (type.kind === 'date') return !dateFormat && enableDateTimeParsingFallback !== false;
  if (type.kind === 'timestamp') return !form.timestampFormat;
  return type.kind !== 'timestamp_ntz' || !form.timestampNTZFormat;
}

function patternParser(type: DataType, form: ValueForm, standard: CellParser): CellParser {
  const parse = timeParser(type, form);
  if (!parse) return (data, start, end) => present(plainDate(data, start, end));
  const fallback = form.enableDateTimeParsingFallback && type.kind !== 'timestamp_ntz' ? standard : undefined;
  return (data, start, end) => parse(decodeUtf8(data, start, end)) ?? fallback?.(data, start, end);
}

function localParser(type: DataType, mark: DecimalMark, form: ValueForm, standard: CellParser): CellParser {
  const local = withPlainNumber(mark, standard);
  // Spark writes points whatever the locale. `decimalMark` leaves no such doubt, but for words such as NaN.
  const isExempt = (text: string): boolean => !form.decimalMark || !/\d/.test(text);
  const markByte = mark.charCodeAt(0);
  return (data, start, end) =>
    (type.kind === 'double' ? present(plainFraction(data, start, end, undefined, markByte)) : undefined) ??
    local(data, start, end) ??
    (isExempt(decodeUtf8(data, start, end)) ? standard(data, start, end) : undefined);
}

/** Lets a reader of plain numbers read those with this decimal mark. */
export function withPlainNumber<Result>(
  mark: DecimalMark,
  read: CellReader<Result | undefined>,
): CellReader<Result | undefined> {
  return (data, start, end) => {
    if (!Number.isNaN(plainInteger(data, start, end))) return read(data, start, end);
    const bytes = encodeUtf8(plainNumberText(decodeUtf8(data, start, end), mark) ?? '');
    return bytes.length > 0 ? read(bytes, 0, bytes.length) : undefined;
  };
}

/** The options' own words for the numbers that have no digits. */
function nonNumbersOf(form: ValueForm): Map<string, number | undefined> {
  const { nanValue = 'NaN', positiveInf = 'Inf', negativeInf = '-Inf' } = form;
  // Unlike NaN and Infinity, the short words mean nothing once they are replaced.
  const replaced = new Map<string, number | undefined>([
    ['Inf', undefined],
    ['-Inf', undefined],
  ]);
  return replaced.set(positiveInf, Infinity).set(negativeInf, -Infinity).set(nanValue, NaN);
}

function present(value: number): number | undefined {
  return Number.isNaN(value) ? undefined : value;
}

function standardParser(type: DataType, timeZone: string): CellParser {
  const { evaluate } = implementCast({ from: STRING, to: type, mode: 'try', timeZone });
  const castIf =
    (isAllowed: (text: string) => boolean): CellParser =>
    (data, start, end) => {
      const text = decodeUtf8(data, start, end);
      return isAllowed(text) ? (evaluate(text) ?? undefined) : undefined;
    };
  const cast = castIf(() => true);
  switch (type.kind) {
    case 'boolean':
      return (data, start, end) =>
        isWord(data, start, end, 'true') || (isWord(data, start, end, 'false') ? false : undefined);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint': {
      const bits = bitsOf(type);
      const unusual = castIf((text) => INTEGER_TEXT.test(text));
      return (data, start, end) => {
        const value = present(plainInteger(data, start, end));
        return value !== undefined && fitsBits(value, bits) ? value : unusual(data, start, end);
      };
    }
    case 'decimal': {
      const { precision, scale } = type;
      return (data, start, end) => {
        const value = present(plainFraction(data, start, end, scale));
        if (value !== undefined && fitsPrecision(value, precision)) return value;
        const text = decodeUtf8(data, start, end).replaceAll(',', '');
        return DECIMAL_TEXT.test(text) ? (evaluate(text) ?? undefined) : undefined;
      };
    }
    case 'float':
      return castIf((text) => FLOATING_TEXT.test(text));
    case 'double': {
      const unusual = castIf((text) => FLOATING_TEXT.test(text));
      return (data, start, end) => present(plainFraction(data, start, end)) ?? unusual(data, start, end);
    }
    case 'date':
      return (data, start, end) => present(plainDate(data, start, end)) ?? cast(data, start, end);
    case 'timestamp': {
      const zone = zoneOf(timeZone);
      return (data, start, end) => plainTimestamp(data, start, end, zone) ?? cast(data, start, end);
    }
    case 'timestamp_ntz': {
      const utc = zoneOf('UTC');
      const unusual = castIf((text) => !namesZone(text));
      return (data, start, end) =>
        (data[end - 1] === LETTER_Z ? undefined : plainTimestamp(data, start, end, utc)) ??
        unusual(data, start, end);
    }
    default:
      return cast;
  }
}

export function ignoringSpaces<Result>(read: CellReader<Result>): CellReader<Result> {
  return (data, start, end) => {
    while (start < end && data[start] === SPACE) start++;
    while (end > start && data[end - 1] === SPACE) end--;
    return read(data, start, end);
  };
}
