/** Users' JavaScript values as the engine's. It takes whatever `to-js.ts` can give, and rounds only fractions. */
import { describeValue } from '../common/arguments.js';
import { MICROS_PER_DAY, MICROS_PER_MILLI } from './calendar.js';
import { isIntegral, typeName, type DataType, type DecimalType, type Field } from './data-type.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from './datetime-text.js';
import { fitsPrecision, parseDecimal, rescale } from './decimal.js';
import { multiplyExact, toExact, type Exact } from './exact.js';
import { bitsOf, fitsBits } from './integer.js';
import { fieldsReader } from './interval-fields.js';
import { parseCalendarInterval } from './interval-text.js';
import { valueComparator } from './ordering.js';
import { uniqueNames } from './to-js.js';
import type { Value } from './value.js';

/** A value that its type cannot hold. Whoever catches it says where the value came from. */
export class Misfit extends Error {
  /** Such as `.items[2]`; empty for the whole value. */
  path = '';
  /** PySpark's name for the fault, when it is in a row of data. */
  readonly errorClass: string;

  constructor(given: unknown, type: DataType, takes = acceptedFor(type)) {
    super(`${describeValue(given)}, but ${spelled(type)} takes ${takes}`);
    this.errorClass = errorClassOf(given, type);
  }

  /** As in "gave 1.5, but INT takes a whole number (at \`items[2]\`)". */
  get description(): string {
    return this.path ? `${this.message} (at \`${this.path.replace(/^\./, '')}\`)` : this.message;
  }
}

/** In capitals, but for the names of fields, whose case matters here. */
function spelled(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${spelled(type.element)}>`;
  if (type.kind === 'map') return `MAP<${spelled(type.key)},${spelled(type.value)}>`;
  if (type.kind !== 'struct') return typeName(type).toUpperCase();
  return `STRUCT<${type.fields.map(({ name, dataType }) => `${name}:${spelled(dataType)}`).join(',')}>`;
}

function errorClassOf(given: unknown, type: DataType): string {
  if (given === null || given === undefined) return 'FIELD_NOT_NULLABLE_WITH_NAME';
  if (type.kind === 'struct' && Array.isArray(given)) return 'FIELD_STRUCT_LENGTH_MISMATCH';
  const isWhole = typeof given === 'bigint' || Number.isInteger(given);
  return isWhole && isIntegral(type) ? 'VALUE_OUT_OF_BOUNDS' : 'FIELD_DATA_TYPE_UNACCEPTABLE_WITH_NAME';
}

/** Throws a `Misfit`. Undefined counts as null. */
export type Importer = (given: unknown) => Value;

/** Gives undefined for a value that does not fit. */
type Attempt = (given: NonNullable<unknown>) => Value | undefined;

const MILLIS_PER_DAY = MICROS_PER_DAY / MICROS_PER_MILLI;

/** With `closed`, an object may have no property that its struct lacks. */
export function importer(type: DataType, timeZone: string, nullable = true, closed = false): Importer {
  const attempt = attemptFor(type, timeZone, closed);
  return (given) => {
    if (given === null || given === undefined) {
      if (nullable) return null;
      throw new Misfit(given, type, 'no null here');
    }
    const value = attempt(given);
    if (value === undefined) throw new Misfit(given, type);
    return value;
  };
}

function attemptFor(type: DataType, timeZone: string, closed: boolean): Attempt {
  switch (type.kind) {
    case 'void':
      return () => undefined;
    case 'boolean':
    case 'string':
      return (given) => (typeof given === type.kind ? (given as Value) : undefined);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint': {
      const bits = bitsOf(type);
      return (given) => {
        const whole = wholeNumber(given);
        return whole !== undefined && fitsBits(whole, bits) ? whole : undefined;
      };
    }
    case 'float':
      return (given) => (typeof given === 'number' ? Math.fround(given) : undefined);
    case 'double':
      return (given) => (typeof given === 'number' ? given : undefined);
    case 'decimal':
      return (given) => decimalOf(given, type);
    case 'binary':
      // Its owner may fill the same buffer again.
      return (given) => (given instanceof Uint8Array ? new Uint8Array(given) : undefined);
    case 'date':
      return moment(parseDate, (millis) => Math.floor(millis / MILLIS_PER_DAY));
    case 'timestamp':
      return moment((text) => parseTimestamp(text, timeZone), microsOf);
    case 'timestamp_ntz':
      return moment(parseTimestampNtz, microsOf);
    case 'yearMonthInterval':
    case 'dayTimeInterval': {
      const read = fieldsReader(type);
      return (given) => {
        const length = typeof given === 'string' ? read(given) : undefined;
        return typeof length === 'object' ? undefined : length;
      };
    }
    case 'calendarInterval':
      return (given) => (typeof given === 'string' ? parseCalendarInterval(given) : undefined);
    case 'array': {
      const element = importer(type.element, timeZone, type.containsNull, closed);
      return (given) => (isList(given) ? importAll(given, element) : undefined);
    }
    case 'map':
      return mapAttempt(type, timeZone, closed);
    case 'struct':
      return structAttempt(type.fields, timeZone, closed);
  }
}

function wholeNumber(given: unknown): Exact | undefined {
  if (typeof given === 'bigint') return toExact(given);
  // Adding zero turns -0 into 0.
  return Number.isSafeInteger(given) ? (given as number) + 0 : undefined;
}

function decimalOf(given: unknown, { precision, scale }: DecimalType): Exact | undefined {
  const isNumeric = typeof given === 'string' || typeof given === 'number' || typeof given === 'bigint';
  const parsed = isNumeric ? parseDecimal(String(given)) : undefined;
  if (!parsed || (parsed.unscaled !== 0 && -parsed.scale > precision)) return undefined;
  const unscaled = rescale(parsed.unscaled, parsed.scale, scale);
  return fitsPrecision(unscaled, precision) ? unscaled : undefined;
}

function microsOf(millis: number): Exact {
  return multiplyExact(millis, MICROS_PER_MILLI);
}

function moment(ofText: (text: string) => Exact | undefined, ofMillis: (millis: number) => Exact): Attempt {
  return (given) => {
    if (typeof given === 'string') return ofText(given);
    return given instanceof Date && !Number.isNaN(given.getTime()) ? ofMillis(given.getTime()) : undefined;
  };
}

export function isList(given: unknown): given is ArrayLike<unknown> {
  return Array.isArray(given) || (ArrayBuffer.isView(given) && !(given instanceof DataView));
}

/** An object whose properties are its contents. */
export function isRecord(given: unknown): given is Record<string, unknown> {
  return Object.prototype.toString.call(given) === '[object Object]';
}

/** Puts a step before the path of a `Misfit`. */
export function within(step: string, error: unknown): unknown {
  if (error instanceof Misfit) error.path = step + error.path;
  return error;
}

function importAll(list: ArrayLike<unknown>, element: Importer): Value[] {
  const values = new Array<Value>(list.length);
  let at = 0;
  try {
    for (; at < list.length; at++) values[at] = element(list[at]);
  } catch (error) {
    throw within(`[${at}]`, error);
  }
  return values;
}

function mapAttempt(type: DataType & { kind: 'map' }, timeZone: string, closed: boolean): Attempt {
  const key = importer(type.key, timeZone, false, closed);
  const value = importer(type.value, timeZone, type.valueContainsNull, closed);
  return (given) => {
    const map = given instanceof Map ? given : isRecord(given) ? new Map(Object.entries(given)) : undefined;
    if (!map) return undefined;
    const keys = importAll([...map.keys()], key);
    // Two Dates, or 1 and 1n, are different keys only to JavaScript.
    if (type.key.kind !== 'string' && hasRepeats(keys, type.key))
      throw new Misfit(given, type, 'each key once');
    return { keys, values: importAll([...map.values()], value) };
  };
}

function hasRepeats(keys: readonly Value[], type: DataType): boolean {
  const compare = valueComparator(type);
  return [...keys].sort(compare).some((key, at, sorted) => at > 0 && compare(sorted[at - 1], key) === 0);
}

/** An object gives its fields by name, and may lack some or have more. An array gives them all, in order. */
function structAttempt(fields: readonly Field[], timeZone: string, closed: boolean): Attempt {
  const names = uniqueNames(fields.map(({ name }) => name));
  const inherited = names.map((name) => name in Object.prototype);
  const importers = fields.map(({ dataType, nullable }) => importer(dataType, timeZone, nullable, closed));
  const checkNames = closed ? strangerIn(fields) : undefined;
  return (given) => {
    const inOrder = Array.isArray(given);
    if (inOrder ? given.length !== names.length : !isRecord(given)) return undefined;
    const record = given as Record<string | number, unknown>;
    if (!inOrder) checkNames?.(record);
    const values = new Array<Value>(names.length);
    let at = 0;
    try {
      for (; at < names.length; at++) {
        const isAbsent = inherited[at] && !inOrder && !Object.hasOwn(record, names[at]);
        values[at] = importers[at](isAbsent ? null : record[inOrder ? at : names[at]]);
      }
    } catch (error) {
      throw within(`.${names[at]}`, error);
    }
    return values;
  };
}

/** Throws a `Misfit` for an object with a value that none of the fields would keep. */
export function strangerIn(fields: readonly Field[]): (record: Record<string, unknown>) => void {
  const names = uniqueNames(fields.map(({ name }) => name));
  return (record) => {
    let at = 0;
    for (const name in record) {
      if (name === names[at++] || names.includes(name) || (record[name] ?? null) === null) continue;
      throw new Misfit(record, { kind: 'struct', fields }, `no \`${name}\``);
    }
  };
}

function acceptedFor(type: DataType): string {
  switch (type.kind) {
    case 'void':
      return 'only null';
    case 'boolean':
    case 'string':
      return `a ${type.kind}`;
    case 'tinyint':
    case 'smallint':
    case 'int':
      return `a whole number of ${bitsOf(type)} bits`;
    case 'bigint':
      return 'a safe integer, or a bigint of 64 bits';
    case 'float':
    case 'double':
      return 'a number';
    case 'decimal':
      return `a string, number or bigint with at most ${type.precision - type.scale} digits before the point`;
    case 'binary':
      return 'a Uint8Array';
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return 'a valid Date, or a string in ISO 8601 form';
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval':
      return 'a string that spells such an interval';
    case 'array':
      return 'an array';
    case 'map':
      return 'a Map or an object';
    case 'struct':
      return `an object, or an array of ${type.fields.length} values`;
  }
}
