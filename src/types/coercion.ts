import { decimalFor, wholeDigits, widerDecimal } from './coercion-decimal.js';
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
  type DecimalType,
  type Field,
} from './data-type.js';
import { UNIT_SIZES, intervalType, isInterval } from './interval.js';
import { partsOf, withParts, type Part } from './parts.js';

/** Each list runs from the narrowest to the widest. */
const NUMERIC_KINDS = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double'];
const DATETIME_KINDS = ['date', 'timestamp_ntz', 'timestamp'];

const NEVER_WIDENED_TO_STRING = ['binary', 'boolean', 'calendarInterval'];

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
  return isNested(other) || NEVER_WIDENED_TO_STRING.includes(other.kind) ? undefined : STRING;
}

/** The type in which `=`, `<` and their like compare two values. */
export function comparedType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (isNested(a) && isNested(b)) return tightestType(a, b, ansi);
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
  return isNested(other) || isInterval(other) || other.kind === 'calendarInterval' ? undefined : other;
}

/** The common type that loses nothing: strings are not read as other types, and decimals keep their scale. */
export function tightestType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (isNested(a) && isNested(b)) return widerNested(a, b, (x, y) => tightestType(x, y, ansi));
  const wider = widerInFamily(a, b, ansi);
  const others = [a, b].filter((type) => wider && !sameType(type, wider));
  if (wider?.kind === 'decimal') return others.length < 2 && !others.some(isDecimal) ? wider : undefined;
  return others.some(isDecimal) ? undefined : wider;
}

/** As `widerType`, except that strings are not read as other types. */
export function widerTypeWithoutStrings(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (isNested(a) && isNested(b)) return widerNested(a, b, (x, y) => widerTypeWithoutStrings(x, y, ansi));
  return widerInFamily(a, b, ansi);
}

function isDecimal({ kind }: DataType): boolean {
  return kind === 'decimal';
}

/** Whether both are arrays, or maps, or structs of the same field names. */
function haveSameShape(a: DataType, b: DataType): boolean {
  if (a.kind !== 'struct' || b.kind !== 'struct') return a.kind === b.kind;
  const isNamesake = ({ name }: Field, at: number): boolean =>
    name.toLowerCase() === b.fields[at].name.toLowerCase();
  return a.fields.length === b.fields.length && a.fields.every(isNamesake);
}

function widerNested(a: DataType, b: DataType, widen: Widen): DataType | undefined {
  if (!haveSameShape(a, b)) return undefined;
  const others = partsOf(b);
  const parts: Part[] = [];
  for (const [at, own] of partsOf(a).entries()) {
    const dataType = widen(own.dataType, others[at].dataType);
    if (!dataType) return undefined;
    const addsNulls = mayBecomeNull(own.dataType, dataType) || mayBecomeNull(others[at].dataType, dataType);
    if (addsNulls && a.kind === 'map' && at === 0) return undefined;
    parts.push({ dataType, nullable: own.nullable || others[at].nullable || addsNulls });
  }
  return withParts(a, parts);
}

/** Whether Spark reckons that the cast can give null, in any mode. It keeps such casts away from map keys. */
export function mayBecomeNull(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || to.kind === 'string' || sameType(from, to)) return false;
  if (from.kind === 'string') return to.kind !== 'binary';
  if (from.kind === 'date') return to.kind !== 'timestamp';
  if (to.kind === 'date') return from.kind !== 'timestamp';
  if (to.kind === 'decimal') return !holdsEvery(to, from);
  if (from.kind === 'timestamp') return isIntegral(to) && to.kind !== 'bigint';
  return (
    (isFloating(from) && to.kind === 'timestamp') || (isNumeric(from) && !isIntegral(from) && isIntegral(to))
  );
}

/** Whether Spark reckons that TRY_CAST never gives null for a value. */
export function alwaysFits(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || sameType(from, to)) return true;
  if (isNested(from)) {
    const targets = partsOf(to);
    return (
      from.kind === to.kind &&
      partsOf(from).every((own, at) => alwaysFits(own.dataType, targets[at].dataType))
    );
  }
  if (to.kind === 'string') return true;
  if (to.kind === 'decimal')
    return isNumeric(from) && holdsEvery(to, from) && to.scale >= decimalFor(from).scale;
  if (from.kind === 'decimal')
    return isIntegral(to) && from.scale === 0 && from.precision < decimalFor(to).precision;
  if (isNumeric(from) && isNumeric(to))
    return NUMERIC_KINDS.indexOf(from.kind) < NUMERIC_KINDS.indexOf(to.kind);
  if (isDatetime(from) && isDatetime(to)) return to.kind !== 'date';
  return (
    from.kind === to.kind ||
    ['string binary', 'bigint timestamp', 'timestamp bigint'].includes(`${from.kind} ${to.kind}`)
  );
}

function holdsEvery(type: DecimalType, source: DataType): boolean {
  if (source.kind === 'boolean') return wholeDigits(type) > 0;
  if (!isIntegral(source) && !isDecimal(source)) return false;
  const spareDigits = wholeDigits(type) - wholeDigits(decimalFor(source));
  // Rounding may carry into one more digit.
  return spareDigits >= (type.scale < decimalFor(source).scale ? 1 : 0);
}

/** Whether a function that needs a `to` takes a `from` and casts it. */
export function castsImplicitly(from: DataType, to: DataType, ansi: boolean): boolean {
  if (from.kind === 'void') return true;
  if (isNested(from) || isNested(to)) {
    const targets = partsOf(to);
    const fits = ({ dataType }: Part, at: number): boolean =>
      castsImplicitly(dataType, targets[at].dataType, ansi);
    if (from.kind === 'struct' && !ansi) return sameType(from, to);
    return from.kind === to.kind && partsOf(from).length === targets.length && partsOf(from).every(fits);
  }
  if (from.kind === to.kind) return true;
  if (to.kind === 'string') return ansi || from.kind !== 'calendarInterval';
  if (from.kind === 'string') {
    const isReadable = to.kind !== 'void' && to.kind !== 'calendarInterval';
    return ansi ? isReadable : isNumeric(to) || isDatetime(to) || to.kind === 'binary';
  }
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}
