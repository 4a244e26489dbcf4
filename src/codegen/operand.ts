import { layoutOf, wordsPerRow } from '../columnar/column.js';
import type { DataType } from '../types/data-type.js';
import type { Writer } from './writer.js';

/**
 * A value in generated code. Every field is JavaScript that is cheap to repeat, and only `isNull` may be
 * relied on when the value is null. It has `value`, or `bytes`, or both.
 */
export interface Operand {
  readonly dataType: DataType;
  /** `NEVER` when the value cannot be null. */
  readonly isNull: string;
  readonly value?: string;
  /** A string or binary where it lies. */
  readonly bytes?: Bytes;
  /** The stored words of a 64- or 128-bit integer. */
  readonly words?: readonly string[];
  /** For a string read from a column: that column, the BytesColumn that holds it, and its entry there. */
  readonly entry?: { readonly column: string; readonly entries: string; readonly index: string };
}

export interface Bytes {
  readonly data: string;
  readonly start: string;
  readonly end: string;
}

export const NEVER = 'false';

export function holdsBytes({ kind }: DataType): boolean {
  return kind === 'string' || kind === 'binary';
}

/** Arrays, maps, structs and calendar intervals: generated code holds them as JavaScript values. */
export function isCompound(type: DataType): boolean {
  return layoutOf(type) === 'nested';
}

/** Whether a key of this type is hashed and compared as `asBytes` gives it, and not as `asWords` does. */
export function isKeyedByBytes(type: DataType): boolean {
  return holdsBytes(type) || isCompound(type);
}

/** Whether a value of this type can be a bigint. Up to 15 digits always make a safe integer. */
export function mayBeWide(type: DataType): boolean {
  return type.kind === 'decimal' ? type.precision > 15 : layoutOf(type) === 'int64';
}

/** What a variable holds while its value is null. It has the usual JavaScript type, to keep V8's guesses. */
export function placeholder({ kind }: DataType): string {
  if (kind === 'boolean') return 'false';
  if (kind === 'string') return "''";
  // In brackets, so that code may go on with a dot: `0.length` does not parse.
  return ['array', 'map', 'struct', 'binary'].includes(kind) ? '(0)' : '0';
}

export function anyNull(operands: readonly Operand[]): string {
  const tests = [...new Set(operands.map(({ isNull }) => isNull))].filter((test) => test !== NEVER);
  return tests.length > 1 ? `(${tests.join(' || ')})` : (tests[0] ?? NEVER);
}

/** `whenPresent`, unless `isNull` holds. */
export function unlessNull(isNull: string, whenNull: string, whenPresent: string): string {
  return isNull === NEVER ? whenPresent : `(${isNull} ? ${whenNull} : ${whenPresent})`;
}

export function isTrue({ isNull, value }: Operand): string {
  return isNull === NEVER ? value! : `(!${isNull} && ${value})`;
}

export function spread({ data, start, end }: Bytes): string {
  return `${data}, ${start}, ${end}`;
}

/** The operand as a JavaScript value, which for a string means decoding it. */
export function asValue(writer: Writer, operand: Operand): string {
  if (operand.value !== undefined) return operand.value;
  const { dataType, isNull, bytes } = operand;
  const read = writer.call(dataType.kind === 'string' ? 'decodeUtf8' : 'copyOfBytes', spread(bytes!));
  return writer.once(read, () => writer.declare('text', unlessNull(isNull, placeholder(dataType), read)));
}

export function asNullableValue(writer: Writer, operand: Operand): string {
  return unlessNull(operand.isNull, 'null', asValue(writer, operand));
}

/** The operand for a variable that holds a JavaScript value, or null. */
export function fromNullable(
  writer: Writer,
  variable: string,
  { dataType, nullable }: { readonly dataType: DataType; readonly nullable: boolean },
): Operand {
  if (!nullable) return { dataType, isNull: NEVER, value: variable };
  const isNull = writer.declare('isNull', `${variable} === null`);
  return { dataType, isNull, value: writer.declare('value', `${variable} ?? ${placeholder(dataType)}`) };
}

export function asBytes(writer: Writer, operand: Operand): Bytes {
  if (operand.bytes) return operand.bytes;
  const { dataType, isNull, value } = operand;
  const encode = (): string => {
    if (isCompound(dataType))
      return `${writer.setupCallee('keyBytes', writer.call('keyEncoder', writer.constant(dataType)))}(${value})`;
    return dataType.kind === 'string' ? writer.call('encodeUtf8', value!) : value!;
  };
  const data = writer.once(`bytes of ${value}`, () =>
    writer.declare(
      'data',
      isNull === NEVER ? encode() : unlessNull(isNull, writer.use('NO_BYTES'), encode()),
    ),
  );
  return { data, start: '0', end: `${data}.length` };
}

/** 32-bit words that are equal exactly when two fixed-width values are. */
export function asWords(writer: Writer, { dataType, value, words }: Operand): readonly string[] {
  if (words) return words;
  const layout = layoutOf(dataType);
  switch (layout) {
    case 'bits':
      return [`(${value} ? 1 : 0)`];
    case 'float32':
    case 'float64':
      return [0, 1].map((index) => writer.call('doubleWord', value!, index));
    case 'int64':
    case 'int128':
      return Array.from({ length: wordsPerRow(layout) }, (_, index) => writer.call('wordOf', value!, index));
    default:
      return [value!];
  }
}

/** Declares variables that each of several branches can `assign`. They start as null, if they can be. */
export function declareSlot(
  writer: Writer,
  dataType: DataType,
  nullable: boolean,
  inBytes: boolean,
): Operand {
  const isNull = nullable ? writer.declare('isNull', 'true', 'let') : NEVER;
  if (!inBytes) return { dataType, isNull, value: writer.declare('value', placeholder(dataType), 'let') };
  const bytes = {
    data: writer.declare('data', writer.use('NO_BYTES'), 'let'),
    start: writer.declare('start', '0', 'let'),
    end: writer.declare('end', '0', 'let'),
  };
  return { dataType, isNull, bytes };
}

export function assign(writer: Writer, slot: Operand, operand: Operand): void {
  if (slot.isNull !== NEVER) writer.line(`${slot.isNull} = ${operand.isNull};`);
  if (!slot.bytes) return writer.line(`${slot.value} = ${asValue(writer, operand)};`);
  const { data, start, end } = asBytes(writer, operand);
  const copy = `${slot.bytes.data} = ${data}; ${slot.bytes.start} = ${start}; ${slot.bytes.end} = ${end};`;
  writer.line(operand.isNull === NEVER ? copy : `if (!${operand.isNull}) { ${copy} }`);
}
