import { decimalFor } from '../../types/coercion-decimal.js';
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  decimalType,
  DOUBLE,
  isNested,
  isNumeric,
  MAX_PRECISION,
  sameType,
  STRING,
  structType,
  TIMESTAMP,
  VOID,
  type DataType,
} from '../../types/data-type.js';
import { digitCount, parseDecimal } from '../../types/decimal.js';
import { toExact } from '../../types/exact.js';
import { fitsBits } from '../../types/integer.js';
import { stringParser } from './convert.js';
import { plainDigits, type JsonOptions } from './options.js';
import { JsonNumber, JsonObject, type Json } from './syntax.js';

function numberType(number: JsonNumber, { prefersDecimal }: JsonOptions): DataType {
  if (number.isWhole && fitsBits(toExact(BigInt(number.text)), 64)) return BIGINT;
  return ((number.isWhole || prefersDecimal) && decimalTypeOf(number.text)) || DOUBLE;
}

function decimalTypeOf(text: string): DataType | undefined {
  const decimal = parseDecimal(text);
  if (!decimal) return undefined;
  const scale = Math.max(0, decimal.scale);
  const precision = Math.max(scale, digitCount(decimal.unscaled) + scale - decimal.scale);
  return precision <= MAX_PRECISION ? decimalType(precision, scale) : undefined;
}

const timestampParsers = new WeakMap<JsonOptions, (text: string) => unknown>();

function isTimestamp(text: string, options: JsonOptions): boolean {
  if (!timestampParsers.has(options)) timestampParsers.set(options, stringParser(TIMESTAMP, options));
  return timestampParsers.get(options)!(text) !== undefined;
}

function stringType(text: string, options: JsonOptions): DataType {
  const decimal = options.prefersDecimal && decimalTypeOf(plainDigits(text, options));
  if (decimal) return decimal;
  return options.inferTimestamp && isTimestamp(text, options) ? TIMESTAMP : STRING;
}

function structOf(fields: Iterable<readonly [string, DataType]>): DataType {
  const types = new Map<string, DataType>();
  for (const [name, type] of fields) types.set(name, mergeTypes(types.get(name) ?? VOID, type));
  return structType([...types].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** VOID stands where nothing but nulls has been seen. */
export function inferType(json: Json, options: JsonOptions): DataType {
  if (json === null || json === '') return VOID;
  if (Array.isArray(json)) return arrayType(mergeAll(json.map((element) => inferType(element, options))));
  if (json instanceof JsonObject)
    return structOf(json.keys.map((key, at) => [key, inferType(json.values[at], options)]));
  if (typeof json === 'string') return stringType(json, options);
  if (options.primitivesAsString) return STRING;
  return json instanceof JsonNumber ? numberType(json, options) : BOOLEAN;
}

/** By halves, so that many structs with keys of their own do not take quadratic time. */
export function mergeAll(types: readonly DataType[], start = 0, end = types.length): DataType {
  if (end - start <= 1) return types[start] ?? VOID;
  const middle = (start + end) >> 1;
  return mergeTypes(mergeAll(types, start, middle), mergeAll(types, middle, end));
}

/** What has nothing else in common is read as text. */
export function mergeTypes(a: DataType, b: DataType): DataType {
  if (b.kind === 'void' || (!isNested(a) && sameType(a, b))) return a;
  if (a.kind === 'void') return b;
  if (a.kind === 'array' && b.kind === 'array') return arrayType(mergeTypes(a.element, b.element));
  if (a.kind === 'struct' && b.kind === 'struct')
    return structOf([...a.fields, ...b.fields].map(({ name, dataType }) => [name, dataType]));
  if (!isNumeric(a) || !isNumeric(b)) return STRING;
  if (a.kind === 'double' || b.kind === 'double') return DOUBLE;
  const [x, y] = [decimalFor(a), decimalFor(b)];
  const scale = Math.max(x.scale, y.scale);
  const precision = scale + Math.max(x.precision - x.scale, y.precision - y.scale);
  return precision <= MAX_PRECISION ? decimalType(precision, scale) : DOUBLE;
}

/** The final type: STRING in place of VOID, and without structs that have no fields. Undefined if nothing is left. */
export function settleType(type: DataType, options: JsonOptions): DataType | undefined {
  if (type.kind === 'array') {
    const element = settleType(type.element, options);
    return element && arrayType(element);
  }
  if (type.kind === 'void') return options.dropFieldIfAllNull ? undefined : STRING;
  if (type.kind !== 'struct') return type;
  const fields = type.fields.flatMap((field) => {
    const dataType = settleType(field.dataType, options);
    return dataType && field.name !== '' ? [{ ...field, dataType }] : [];
  });
  return fields.length > 0 ? { kind: 'struct', fields } : undefined;
}
