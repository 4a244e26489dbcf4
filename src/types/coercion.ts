import { decimalFor, widerDecimal } from './coercion-decimal.js';
import {
  BIGINT,
  DOUBLE,
  STRING,
  isFloating,
  isIntegral,
  isNested,
  isNumeric,
  sameType,
  type DataType,
  type Field,
} from './data-type.js';
import { UNIT_SIZES, intervalType, isInterval } from './interval.js';

/** Each list runs from the narrowest to the widest. */
const NUMERIC_KINDS = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double'];
const DATETIME_KINDS = ['date', 'timestamp_ntz', 'timestamp'];

type Widen = (a: DataType, b: DataType) => DataType | undefined;

export function isDatetime({ kind }: DataType): boolean {
  return DATETIME_KINDS.includes(kind);
}

export function isTimestamp({ kind }: DataType): boolean {
  return kind === 'timestamp' || kind === 'timestamp_ntz';
}

/** Whether values of the type can be compared and sorted: all can but maps and calendar intervals. */
export function isOrderable(type: DataType): boolean {
  if (type.kind === 'array') return isOrderable(type.element);
  if (type.kind === 'struct') return type.fields.every((field) => isOrderable(field.dataType));
  return type.kind !== 'map' && type.kind !== 'calendarInterval';
}

/** The type in which two values meet when they are alternatives, as in UNION, CASE and IN. */
export function widerType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (isNested(a) && isNested(b)) return widerNested(a, b, (x, y) => widerType(x, y, ansi));
  const related = widerInFamily(a, b, ansi);
  if (related || (a.kind !== 'string' && b.kind !== 'string')) return related;
  const other = a.kind === 'string' ? b : a;
  if (ansi) return ansiTypeForString(other);
  return isNested(other) || other.kind === 'binary' || other.kind === 'boolean' ? undefined : STRING;
}

/** The type in which `=`, `<` and their like compare two values. */
export function comparedType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (isNested(a) && isNested(b)) return tightestNested(a, b, ansi);
  const related = widerInFamily(a, b, ansi);
  if (related || (a.kind !== 'string' && b.kind !== 'string')) return related;
  const other = a.kind === 'string' ? b : a;
  if (ansi) return ansiTypeForString(other);
  return other.kind === 'decimal' ? DOUBLE : isNested(other) || isInterval(other) ? undefined : other;
}

/** The wider of two types of one family (numbers, points in time, intervals); NULL belongs to all. */
export function widerInFamily(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (b.kind === 'void' || sameType(a, b)) return a;
  if (a.kind === 'void') return b;
  if (isNumeric(a) && isNumeric(b)) return widerNumeric(a, b, ansi);
  if (isDatetime(a) && isDatetime(b)) return laterIn(DATETIME_KINDS, a, b);
  if (a.kind !== b.kind || !isInterval(a) || !isInterval(b)) return undefined;
  const { start } = UNIT_SIZES[a.start] >= UNIT_SIZES[b.start] ? a : b;
  const { end } = UNIT_SIZES[a.end] <= UNIT_SIZES[b.end] ? a : b;
  return intervalType(start, end);
}

function laterIn(kinds: readonly string[], a: DataType, b: DataType): DataType {
  return kinds.indexOf(a.kind) >= kinds.indexOf(b.kind) ? a : b;
}

function widerNumeric(a: DataType, b: DataType, ansi: boolean): DataType {
  if (a.kind === 'decimal' || b.kind === 'decimal') {
    return isFloating(a) || isFloating(b) ? DOUBLE : widerDecimal(decimalFor(a), decimalFor(b));
  }
  const wider = laterIn(NUMERIC_KINDS, a, b);
  // A FLOAT would round most large integers.
  return ansi && wider.kind === 'float' ? DOUBLE : wider;
}

/** In ANSI mode a string is read as the other side's type, widened so that few strings fail to fit. */
function ansiTypeForString(other: DataType): DataType | undefined {
  if (isNumeric(other)) return isIntegral(other) ? BIGINT : DOUBLE;
  return isNested(other) || isInterval(other) ? undefined : other;
}

/** Inside compared arrays and structs, strings are not read as other types and decimals do not change scale. */
function tightestNested(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (isNested(a) && isNested(b)) return widerNested(a, b, (x, y) => tightestNested(x, y, ansi));
  const wider = widerInFamily(a, b, ansi);
  const others = [a, b].filter((type) => wider && !sameType(type, wider));
  if (wider?.kind === 'decimal') return others.length < 2 && !others.some(isDecimal) ? wider : undefined;
  return others.some(isDecimal) ? undefined : wider;
}

function isDecimal({ kind }: DataType): boolean {
  return kind === 'decimal';
}

function widerNested(a: DataType, b: DataType, widen: Widen): DataType | undefined {
  if (a.kind === 'array' && b.kind === 'array') {
    const element = widen(a.element, b.element);
    return element && { kind: 'array', element, containsNull: a.containsNull || b.containsNull };
  }
  if (a.kind === 'map' && b.kind === 'map') {
    const [key, value] = [widen(a.key, b.key), widen(a.value, b.value)];
    const valueContainsNull = a.valueContainsNull || b.valueContainsNull;
    return key && value && { kind: 'map', key, value, valueContainsNull };
  }
  if (a.kind !== 'struct' || b.kind !== 'struct' || a.fields.length !== b.fields.length) return undefined;
  const fields: Field[] = [];
  for (const [i, { name, dataType, nullable }] of a.fields.entries()) {
    const other = b.fields[i];
    const wider = name.toLowerCase() === other.name.toLowerCase() && widen(dataType, other.dataType);
    if (!wider) return undefined;
    fields.push({ name, dataType: wider, nullable: nullable || other.nullable });
  }
  return { kind: 'struct', fields };
}

/** Whether a function that needs a `to` takes a `from` and casts it. */
export function castsImplicitly(from: DataType, to: DataType, ansi: boolean): boolean {
  if (from.kind === 'void') return true;
  if (isNested(from) || isNested(to)) return sameType(from, to);
  if (to.kind === 'string' || from.kind === to.kind) return true;
  if (from.kind === 'string') return ansi || isNumeric(to) || isDatetime(to) || to.kind === 'binary';
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}
