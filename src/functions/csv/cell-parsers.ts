import { decodeUtf8 } from '../../columnar/bytes.js';
import { implementCast } from '../cast/implement.js';
import { STRING, type DataType } from '../../types/data-type.js';
import { fitsPrecision } from '../../types/decimal.js';
import { bitsOf, fitsBits } from '../../types/integer.js';
import { zoneOf } from '../../types/time-zone.js';
import type { Value } from '../../types/value.js';
import { namesZone } from '../time-formats.js';
import { isWord, plainDate, plainFraction, plainInteger, plainTimestamp } from './plain-values.js';

export type CellReader<Result> = (data: Uint8Array, start: number, end: number) => Result;

/** Gives undefined for a cell that is no value of the type. */
export type CellParser = CellReader<Value | undefined>;

const SPACE = 0x20;

// Spark's CSV reader is stricter than its casts about these, and laxer about commas in decimals.
const INTEGER_TEXT = /^[+-]?\d+$/;
const DECIMAL_TEXT = /^[\d.eE+-]+$/;
const FLOATING_TEXT = /^-?Inf$|^\s*[+-]?(?:NaN\s*$|Infinity\s*$|[\d.])/;

/** For any type but strings and binaries, whose bytes are their value. */
export function cellParser(type: DataType, timeZone: string): CellParser {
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
        const value = plainInteger(data, start, end);
        return value !== undefined && fitsBits(value, bits) ? value : unusual(data, start, end);
      };
    }
    case 'decimal': {
      const { precision, scale } = type;
      return (data, start, end) => {
        const value = plainFraction(data, start, end, scale);
        if (value !== undefined && fitsPrecision(value, precision)) return value;
        const text = decodeUtf8(data, start, end).replaceAll(',', '');
        return DECIMAL_TEXT.test(text) ? (evaluate(text) ?? undefined) : undefined;
      };
    }
    case 'float':
      return castIf((text) => FLOATING_TEXT.test(text));
    case 'double': {
      const unusual = castIf((text) => FLOATING_TEXT.test(text));
      return (data, start, end) => plainFraction(data, start, end) ?? unusual(data, start, end);
    }
    case 'date':
      return (data, start, end) => plainDate(data, start, end) ?? cast(data, start, end);
    case 'timestamp': {
      const zone = zoneOf(timeZone);
      return (data, start, end) => plainTimestamp(data, start, end, zone) ?? cast(data, start, end);
    }
    case 'timestamp_ntz':
      return castIf((text) => !namesZone(text));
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
