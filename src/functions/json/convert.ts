/** From JSON to SQL values. */
import { SparkError } from '../../common/errors.js';
import { BIGINT, INT, isNested, STRING, type DataType, type StructType } from '../../types/data-type.js';
import { multiplyExact, toExact } from '../../types/exact.js';
import { bitsOf, fitsBits } from '../../types/integer.js';
import { resolveTimeZone } from '../../types/time-zone.js';
import { MICROS_PER_SECOND } from '../../types/calendar.js';
import type { Value } from '../../types/value.js';
import { implementCast } from '../cast/implement.js';
import { namesZone, timeParser } from '../time-formats.js';
import { plainDigits, type JsonOptions } from './options.js';
import {
  JsonNumber,
  JsonObject,
  jsonText,
  parseText,
  writtenText,
  type Json,
  type ParsedText,
} from './syntax.js';

/** Gives undefined for what is no value of the type. A struct makes such a field null, and reports it. */
export type Converter = (json: Json) => Value | undefined;

export const CORRUPT_RECORD = '_corrupt_record';
const NON_NUMBERS = /^(?:NaN|[+-]?Infinity|[+-]INF)$/;
const BASE64 = /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;

/** Reads the content of a JSON string as a value of the type. */
export function stringParser(type: DataType, options: JsonOptions): (text: string) => Value | undefined {
  const cast = implementCast({
    from: STRING,
    to: type,
    mode: 'try',
    timeZone: resolveTimeZone(options.timeZone),
  }).evaluate;
  const isRefused = (text: string): boolean =>
    type.kind === 'timestamp_ntz' ? namesZone(text) : type.kind === 'decimal' && text !== text.trim();
  const byCast = (text: string): Value | undefined =>
    isRefused(text) ? undefined : (cast(text) ?? undefined);
  const byPattern = timeParser(type, options);
  if (!byPattern) return byCast;
  return options.enableDateTimeParsingFallback && type.kind !== 'timestamp_ntz'
    ? (text) => byPattern(text) ?? byCast(text)
    : byPattern;
}

/** A date, timestamp or interval that is a key is written as the number that stands for it. */
function keyParser(type: DataType, options: JsonOptions): (text: string) => Value | undefined {
  if (type.kind === 'string') return (text) => text;
  if (isNested(type)) return () => undefined;
  if (type.kind === 'date' || type.kind === 'yearMonthInterval') return stringParser(INT, options);
  const isCount = type.kind.startsWith('timestamp') || type.kind === 'dayTimeInterval';
  return stringParser(isCount ? BIGINT : type, options);
}

export function atomConverter(type: DataType, options: JsonOptions): Converter {
  if (type.kind === 'void') return () => null;
  const fromText = stringParser(type, options);
  const whole = (json: Json, bits: Parameters<typeof fitsBits>[1]): Value | undefined => {
    const value = json instanceof JsonNumber && json.isWhole ? toExact(BigInt(json.text)) : undefined;
    return value !== undefined && fitsBits(value, bits) ? value : undefined;
  };
  switch (type.kind) {
    case 'boolean':
      return (json) => (typeof json === 'boolean' ? json : undefined);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return (json) => whole(json, bitsOf(type));
    case 'float':
    case 'double':
      return (json) => {
        if (typeof json === 'string') {
          const isAllowed = options.allowNonNumericNumbers !== false && NON_NUMBERS.test(json);
          return isAllowed ? new JsonNumber(json).value : undefined;
        }
        if (!(json instanceof JsonNumber)) return undefined;
        // A FLOAT is read from the digits, since by way of a DOUBLE it would be rounded twice.
        return type.kind === 'float' && json.value !== 0 ? fromText(json.text) : json.value;
      };
    case 'decimal':
      return (json) =>
        json instanceof JsonNumber
          ? fromText(json.text)
          : typeof json === 'string'
            ? fromText(plainDigits(json, options))
            : undefined;
    case 'string':
      return (json) =>
        typeof json === 'string' || json === null
          ? json
          : (options.keepsSpelling ? writtenText : jsonText)(json);
    case 'binary':
      return (json) =>
        typeof json === 'string' && BASE64.test(json)
          ? new Uint8Array(Buffer.from(json, 'base64'))
          : undefined;
    default:
      return (json) => {
        if (typeof json === 'string') return fromText(json);
        // Any number of seconds that fits 43 bits fits a TIMESTAMP.
        const seconds = type.kind === 'timestamp' ? whole(json, 64) : undefined;
        return typeof seconds === 'number' && Math.abs(seconds) < 2 ** 43
          ? multiplyExact(seconds, MICROS_PER_SECOND)
          : undefined;
      };
  }
}

function converterOf(type: DataType, options: JsonOptions, report: (field: string) => void): Converter {
  const inner = (part: DataType): Converter => converterOf(part, options, report);
  const all = (items: readonly Json[], convert: Converter): Value[] | undefined => {
    const values = items.map(convert);
    return values.includes(undefined) ? undefined : (values as Value[]);
  };
  let present: Converter;
  if (type.kind === 'array') {
    const element = inner(type.element);
    present = (json) => (Array.isArray(json) ? all(json, element) : undefined);
  } else if (type.kind === 'map') {
    const [key, value] = [keyParser(type.key, options), inner(type.value)];
    present = (json) => {
      if (!(json instanceof JsonObject)) return undefined;
      const [keys, values] = [all(json.keys, key as Converter), all(json.values, value)];
      return keys && values && { keys, values };
    };
  } else if (type.kind === 'struct') {
    const fields = new Map(
      type.fields.map(({ name, dataType }, at) => [name, { at, convert: inner(dataType) }]),
    );
    present = (json) => {
      if (!(json instanceof JsonObject)) return undefined;
      const row = new Array<Value>(type.fields.length).fill(null);
      json.keys.forEach((key, index) => {
        const field = fields.get(key);
        const value = field?.convert(json.values[index]);
        if (field && value === undefined) report(key);
        else if (field) row[field.at] = value!;
      });
      return row;
    };
  } else {
    present = atomConverter(type, options);
  }
  return (json) => (json === null ? null : present(json));
}

export function malformedRecord(text: string): SparkError {
  const shown = text.length > 200 ? `${text.slice(0, 200)}...` : text;
  const reason = `This record does not fit the schema: ${shown}\nSet the option \`mode\` to PERMISSIVE to get nulls in its place.`;
  return new SparkError('MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION', reason);
}

/** The position of the field that takes the text of a bad record, or -1. */
export function corruptFieldOf(
  { fields }: StructType,
  { columnNameOfCorruptRecord = CORRUPT_RECORD }: { readonly columnNameOfCorruptRecord?: string },
): number {
  const at = fields.findIndex(({ name }) => name === columnNameOfCorruptRecord);
  if (at < 0 || fields[at].dataType.kind === 'string') return at;
  const reason = `The field \`${columnNameOfCorruptRecord}\` takes the text of bad records. Make it a STRING.`;
  throw new SparkError('INVALID_CORRUPT_RECORD_TYPE', reason);
}

/** What is kept of a bad record: the fields that could be read, and its text if the schema has a column for that. */
export function salvage(type: StructType, corrupt: number, text: string, partial?: Value): Value[] {
  return type.fields.map((_, at) =>
    at === corrupt ? text : ((partial as Value[] | undefined)?.[at] ?? null),
  );
}

/** What is wrong with a record: it is not JSON, it is another kind of value, or a field in it is. */
export type Flaw = { readonly kind: 'syntax' | 'shape' } | { readonly kind: 'field'; readonly name: string };

export interface ReadRecord {
  /** As the mode PERMISSIVE gives them. */
  readonly values: Value[];
  readonly flaw?: Flaw;
  readonly stop: ParsedText['stop'];
}

/**
 * Reads the values of a text: none if it is blank, and otherwise one. With `spreadsArrays`, an array stands for as
 * many values as it has elements.
 */
export function recordReader(
  type: DataType,
  options: JsonOptions,
  spreadsArrays = false,
): (text: string) => ReadRecord {
  let flaw: Flaw | undefined;
  const convert = converterOf(type, options, (name) => (flaw ??= { kind: 'field', name }));
  const corrupt = type.kind === 'struct' ? corruptFieldOf(type, options) : -1;
  const takesLoneStruct = type.kind === 'array' && type.element.kind === 'struct';
  return (text) => {
    const { json, stop, isBlank } = parseText(text, options);
    if (isBlank) return { values: [], stop };
    flaw = undefined;
    const roots =
      spreadsArrays && Array.isArray(json)
        ? json
        : [takesLoneStruct && json instanceof JsonObject ? [json] : json];
    const values = roots.map((root) => (root === undefined ? undefined : (convert(root) ?? undefined)));
    if (corrupt >= 0) for (const row of values) if (row) (row as Value[])[corrupt] = null;
    const isLost = values.includes(undefined);
    if (isLost) flaw = { kind: json === undefined ? 'syntax' : 'shape' };
    if (!flaw) return { values: values as Value[], stop };
    const salvaged = (isLost ? [undefined] : values).map((partial) =>
      type.kind === 'struct' ? salvage(type, corrupt, text, partial) : (partial ?? null),
    );
    return { values: salvaged, flaw, stop };
  };
}
