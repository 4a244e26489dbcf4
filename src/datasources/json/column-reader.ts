/** Reads JSON from bytes straight into column builders. What it declines, it may have appended in part. */
import type {
  BooleanBuilder,
  BytesBuilder,
  ColumnBuilder,
  ExactBuilder,
  NumberBuilder,
} from '../../columnar/builder.js';
import type { ListBuilder, StructBuilder } from '../../columnar/nested-builders.js';
import { plainDate, plainFraction, plainInteger, plainTimestamp } from '../../functions/csv/plain-values.js';
import { atomConverter, type Converter } from '../../functions/json/convert.js';
import type { JsonOptions } from '../../functions/json/options.js';
import { isNested, type DataType, type StructType } from '../../types/data-type.js';
import { powerOfTen } from '../../types/decimal.js';
import { bitsOf } from '../../types/integer.js';
import { resolveTimeZone, zoneOf, type TimeZone } from '../../types/time-zone.js';
import { KeyTable } from './keys.js';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  DECLINED,
  LETTER_F,
  LETTER_N,
  LETTER_T,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  type Scanner,
} from './scanner.js';

/** The types whose usual spellings have a short way. `other` takes the general converter's for every atom. */
type Way =
  | 'int'
  | 'bigint'
  | 'double'
  | 'decimal'
  | 'boolean'
  | 'string'
  | 'date'
  | 'timestamp'
  | 'struct'
  | 'array'
  | 'map'
  | 'other';

function wayOf(type: DataType, options: JsonOptions): Way {
  switch (type.kind) {
    case 'tinyint':
    case 'smallint':
      return 'int';
    case 'date':
      return options.dateFormat ? 'other' : 'date';
    case 'timestamp':
      return options.timestampFormat ? 'other' : 'timestamp';
    case 'map':
      return type.key.kind === 'string' ? 'map' : 'other';
    case 'int':
    case 'bigint':
    case 'double':
    case 'decimal':
    case 'boolean':
    case 'string':
    case 'struct':
    case 'array':
      return type.kind;
    default:
      return 'other';
  }
}

/** One class serves all types, so that the call for each value has one target and V8 can inline it. */
export class ColumnReader {
  private readonly way: Way;
  private readonly convert: Converter;
  /** A struct's fields, an array's element, or a map's key and value. */
  private readonly parts: readonly ColumnReader[];
  private readonly keys: KeyTable<ColumnReader> | undefined;
  private readonly zone: TimeZone | undefined;
  private readonly scale: number;
  /** Integers and unscaled decimals of a smaller magnitude fit the type. */
  private readonly bound: number;
  /** A struct numbers the objects that it reads, and a field notes the last one that gave it a value. */
  private objects = 0;
  private filledBy = 0;

  /** `unread` names a field of this struct that stays null. */
  constructor(
    private readonly scanner: Scanner,
    type: DataType,
    private readonly builder: ColumnBuilder,
    private readonly options: JsonOptions,
    unread?: string,
  ) {
    this.way = wayOf(type, options);
    this.convert = isNested(type) ? () => undefined : atomConverter(type, options);
    this.parts = this.partsOf(type);
    this.keys = type.kind === 'struct' ? this.keysOf(type, unread) : undefined;
    this.zone = type.kind === 'timestamp' ? zoneOf(resolveTimeZone(options.timeZone)) : undefined;
    this.scale = type.kind === 'decimal' ? type.scale : 0;
    this.bound =
      type.kind === 'decimal'
        ? Number(powerOfTen(type.precision))
        : this.way === 'int'
          ? 2 ** (bitsOf(type) - 1)
          : 0;
  }

  private partsOf(type: DataType): ColumnReader[] {
    const { scanner, builder, options } = this;
    const readers = (types: readonly DataType[], builders: readonly ColumnBuilder[]): ColumnReader[] =>
      types.map((part, at) => new ColumnReader(scanner, part, builders[at], options));
    if (type.kind === 'struct')
      return readers(
        type.fields.map(({ dataType }) => dataType),
        (builder as StructBuilder).fields,
      );
    const { elements } = builder as ListBuilder;
    if (type.kind === 'array') return readers([type.element], [elements]);
    return type.kind === 'map' ? readers([type.key, type.value], (elements as StructBuilder).fields) : [];
  }

  private keysOf({ fields }: StructType, unread: string | undefined): KeyTable<ColumnReader> {
    const byName = new Map(fields.map(({ name }, at) => [name, this.parts[at]]));
    if (unread !== undefined) byName.delete(unread);
    return new KeyTable(this.scanner, byName);
  }

  /** Appends the value at a position, and gives the position after it. */
  private read(at: number): number {
    const first = this.scanner.data[at];
    if (first === QUOTE) return this.readString(at);
    if (first < OPEN_ARRAY) return this.readNumber(at);
    if (first === OPEN_OBJECT && this.way === 'struct') return this.readRow(at);
    if (first === OPEN_OBJECT && this.way === 'map') return this.readMap(at);
    if (first === OPEN_ARRAY && this.way === 'array') return this.readArray(at);
    const end = this.scanner.skipValue(at);
    if (end === DECLINED) return DECLINED;
    if (first === LETTER_N) this.builder.appendNull();
    else if (this.way === 'boolean' && (first === LETTER_T || first === LETTER_F))
      (this.builder as BooleanBuilder).append(first === LETTER_T);
    else return this.readUnusual(at, end);
    return end;
  }

  private readString(at: number): number {
    const { scanner, way, builder } = this;
    const end = scanner.skipString(at);
    if (end === DECLINED) return DECLINED;
    if (way === 'string' && !scanner.hasEscapes) {
      (builder as BytesBuilder).appendBytes(scanner.data, at + 1, end - 1);
    } else if (way === 'date') {
      const days = plainDate(scanner.data, at + 1, end - 1);
      if (Number.isNaN(days)) return this.readUnusual(at, end);
      (builder as NumberBuilder).append(days);
    } else {
      const micros =
        way === 'timestamp' ? plainTimestamp(scanner.data, at + 1, end - 1, this.zone!) : undefined;
      if (micros === undefined) return this.readUnusual(at, end);
      (builder as ExactBuilder).append(micros);
    }
    return end;
  }

  private readNumber(at: number): number {
    const { scanner, way, builder } = this;
    const end = scanner.skipNumber(at);
    if (end === DECLINED) return DECLINED;
    if (way === 'bigint' || way === 'int') {
      const value = plainInteger(scanner.data, at, end);
      if (Number.isNaN(value)) return this.readUnusual(at, end);
      if (way === 'bigint') (builder as ExactBuilder).append(value);
      else if (Math.abs(value) < this.bound) (builder as NumberBuilder).append(value);
      else return this.readUnusual(at, end);
    } else if (way === 'double') {
      const value = plainFraction(scanner.data, at, end);
      // Whether a zero keeps its minus depends on its spelling.
      if (Number.isNaN(value) || 1 / value === -Infinity) return this.readUnusual(at, end);
      (builder as NumberBuilder).append(value);
    } else {
      const unscaled = way === 'decimal' ? plainFraction(scanner.data, at, end, this.scale) : NaN;
      if (Number.isNaN(unscaled) || Math.abs(unscaled) >= this.bound) return this.readUnusual(at, end);
      (builder as ExactBuilder).append(unscaled);
    }
    return end;
  }

  /** For a value that was just skipped. */
  private readUnusual(at: number, end: number): number {
    const { scanner, builder } = this;
    const first = scanner.data[at];
    if (this.way === 'string' && first !== QUOTE && this.options.keepsSpelling) {
      (builder as BytesBuilder).appendBytes(scanner.data, at, end);
      return end;
    }
    if (first === OPEN_OBJECT || first === OPEN_ARRAY) return DECLINED;
    const value = this.convert(scanner.atomAt(at, end));
    if (value === undefined) return DECLINED;
    builder.appendNullable(value);
    return end;
  }

  /** For a struct, at an opening brace. */
  readRow(at: number): number {
    const { scanner, parts } = this;
    const { data } = scanner;
    const builder = this.builder as StructBuilder;
    const keys = this.keys!;
    const object = ++this.objects;
    let filled = 0;
    if (data[(at = scanner.skipBlanks(at + 1))] !== CLOSE_OBJECT) {
      for (let key = keys.read(at, keys.start); ; key = keys.read(scanner.skipBlanks(at + 1), key)) {
        if (key === undefined) return DECLINED;
        const { field } = key;
        if (field === undefined) {
          at = scanner.skipValue(keys.valueAt);
        } else {
          // A key that comes twice.
          if (field.filledBy === object) return DECLINED;
          field.filledBy = object;
          at = field.read(keys.valueAt);
          filled++;
        }
        if (at === DECLINED) return DECLINED;
        if (data[(at = scanner.skipBlanks(at))] !== COMMA) break;
      }
      if (data[at] !== CLOSE_OBJECT) return DECLINED;
    }
    if (filled < parts.length)
      for (const field of parts) if (field.filledBy !== object) field.builder.appendNull();
    builder.endValue();
    return at + 1;
  }

  private readArray(at: number): number {
    const { scanner } = this;
    const { data } = scanner;
    const [element] = this.parts;
    if (data[(at = scanner.skipBlanks(at + 1))] !== CLOSE_ARRAY) {
      for (; ; at = scanner.skipBlanks(at + 1)) {
        if ((at = element.read(at)) === DECLINED) return DECLINED;
        if (data[(at = scanner.skipBlanks(at))] !== COMMA) break;
      }
      if (data[at] !== CLOSE_ARRAY) return DECLINED;
    }
    (this.builder as ListBuilder).endValue();
    return at + 1;
  }

  private readMap(at: number): number {
    const { scanner } = this;
    const { data } = scanner;
    const builder = this.builder as ListBuilder;
    const [key, value] = this.parts;
    if (data[(at = scanner.skipBlanks(at + 1))] !== CLOSE_OBJECT) {
      for (; ; at = scanner.skipBlanks(at + 1)) {
        if (data[at] !== QUOTE || (at = key.readString(at)) === DECLINED) return DECLINED;
        if ((at = scanner.skipColon(at)) === DECLINED || (at = value.read(at)) === DECLINED) return DECLINED;
        (builder.elements as StructBuilder).endValue();
        if (data[(at = scanner.skipBlanks(at))] !== COMMA) break;
      }
      if (data[at] !== CLOSE_OBJECT) return DECLINED;
    }
    builder.endValue();
    return at + 1;
  }
}
