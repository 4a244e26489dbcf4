import { inspect } from 'node:util';
import { badArgument, checkFlag, checkText } from '../common/arguments.js';
import { SparkError } from '../common/errors.js';
import { didYouMean } from '../common/suggest.js';
import { parseSchema, parseTypeOrSchema } from '../parser/parse.js';
import * as sql from '../types/data-type.js';
import { treeText } from '../types/schema-tree.js';
import { fieldDdl, jsonOfType, typeOfJson } from './type-texts.js';

/** The SQL type of a column. */
export class DataType {
  /** @internal */
  plain: sql.DataType;

  /** @internal */
  constructor(plain: sql.DataType) {
    this.plain = plain;
  }

  /** Reads a type such as `array<int>`, or a list of fields such as `id INT, name STRING`. */
  static fromDDL(ddl: string): DataType {
    return publicType(parseTypeOrSchema(checkText('A type', ddl)));
  }

  /** Reads what `json()` or `jsonValue()` gives, here or in Spark. */
  static fromJson(json: unknown): DataType {
    return publicType(typeOfJson(json));
  }

  /** The type as SQL spells it, such as `int` or `decimal(15,2)`. */
  simpleString(): string {
    return sql.typeName(this.plain);
  }

  /** The type in Spark's JSON form, as text. */
  json(): string {
    return JSON.stringify(this.jsonValue());
  }

  /** The type in Spark's JSON form, as a string or an object. */
  jsonValue(): unknown {
    return jsonOfType(this.plain);
  }

  /** Whether the types are the same, down to what may be null. */
  equals(other: DataType): boolean {
    return other instanceof DataType && this.json() === other.json();
  }

  toString(): string {
    return this.simpleString();
  }

  /** @internal */
  [inspect.custom](): string {
    return `DataType(${this.simpleString()})`;
  }
}

function simple(plain: sql.DataType): new () => DataType {
  return class extends DataType {
    constructor() {
      super(plain);
    }
  };
}

/** VOID, which holds only null. */
export class NullType extends simple(sql.VOID) {}
/** BOOLEAN. */
export class BooleanType extends simple(sql.BOOLEAN) {}
/** TINYINT: 8 bits. */
export class ByteType extends simple(sql.TINYINT) {}
/** SMALLINT: 16 bits. */
export class ShortType extends simple(sql.SMALLINT) {}
/** INT: 32 bits. */
export class IntegerType extends simple(sql.INT) {}
/** BIGINT: 64 bits. */
export class LongType extends simple(sql.BIGINT) {}
/** FLOAT: 32 bits. */
export class FloatType extends simple(sql.FLOAT) {}
/** DOUBLE: any JavaScript number. */
export class DoubleType extends simple(sql.DOUBLE) {}
/** STRING. */
export class StringType extends simple(sql.STRING) {}
/** BINARY. */
export class BinaryType extends simple(sql.BINARY) {}
/** DATE. */
export class DateType extends simple(sql.DATE) {}
/** TIMESTAMP: an instant, to the microsecond. */
export class TimestampType extends simple(sql.TIMESTAMP) {}
/** TIMESTAMP_NTZ: a date and time in no zone. */
export class TimestampNTZType extends simple(sql.TIMESTAMP_NTZ) {}
/** INTERVAL: months, days and microseconds. */
export class CalendarIntervalType extends simple(sql.CALENDAR_INTERVAL) {}

/** DECIMAL: `precision` digits, of which `scale` follow the point. */
export class DecimalType extends DataType {
  constructor(
    readonly precision = 10,
    readonly scale = 0,
  ) {
    super(sql.decimalType(precision, scale));
    if (!Number.isInteger(precision) || precision < 1 || precision > sql.MAX_PRECISION)
      throw badArgument(
        'INVALID_PARAMETER_VALUE',
        'The precision',
        `from 1 to ${sql.MAX_PRECISION}`,
        precision,
      );
    if (!Number.isInteger(scale) || scale < 0 || scale > precision)
      throw badArgument('INVALID_PARAMETER_VALUE', 'The scale', `from 0 to ${precision}`, scale);
  }
}

function unitRange<Unit>(units: readonly Unit[], first?: Unit, last?: Unit): { start: Unit; end: Unit } {
  const [start, end] = [first ?? units[0], last ?? first ?? units[units.length - 1]];
  if (units.includes(start) && units.indexOf(end) >= units.indexOf(start)) return { start, end };
  const expected = `among ${units.join(', ')}, the larger first`;
  throw badArgument('INVALID_INTERVAL_CASTING', 'The units of the interval', expected, [start, end]);
}

/** INTERVAL YEAR TO MONTH, or one of those units. */
export class YearMonthIntervalType extends DataType {
  constructor(start?: 'year' | 'month', end?: 'year' | 'month') {
    super({ kind: 'yearMonthInterval', ...unitRange<sql.YearMonthUnit>(['year', 'month'], start, end) });
  }
}

/** INTERVAL DAY TO SECOND, or a part of that range. */
export class DayTimeIntervalType extends DataType {
  constructor(start?: sql.DayTimeUnit, end?: sql.DayTimeUnit) {
    const range = unitRange<sql.DayTimeUnit>(['day', 'hour', 'minute', 'second'], start, end);
    super({ kind: 'dayTimeInterval', ...range });
  }
}

/** ARRAY. */
export class ArrayType extends DataType {
  readonly elementType: DataType;

  constructor(
    elementType: DataType | string,
    readonly containsNull = true,
  ) {
    const element = engineType(elementType, 'The type of the elements');
    super(sql.arrayType(element, checkFlag('containsNull', containsNull)));
    this.elementType = publicType(element);
  }
}

/** MAP. */
export class MapType extends DataType {
  readonly keyType: DataType;
  readonly valueType: DataType;

  constructor(
    keyType: DataType | string,
    valueType: DataType | string,
    readonly valueContainsNull = true,
  ) {
    const key = engineType(keyType, 'The type of the keys');
    const value = engineType(valueType, 'The type of the values');
    super(sql.mapType(key, value, checkFlag('valueContainsNull', valueContainsNull)));
    this.keyType = publicType(key);
    this.valueType = publicType(value);
  }
}

/** One column of a schema. */
export class StructField {
  readonly name: string;
  readonly dataType: DataType;
  readonly nullable: boolean;

  constructor(name: string, dataType: DataType | string, nullable = true) {
    this.name = checkText('The name of a field', name);
    this.dataType = publicType(engineType(dataType, `The type of \`${name}\``));
    this.nullable = checkFlag('nullable', nullable);
  }

  /** Such as `id:bigint`. */
  simpleString(): string {
    return `${this.name}:${this.dataType.simpleString()}`;
  }

  /** Such as `id BIGINT NOT NULL`. */
  toDDL(): string {
    return fieldDdl(plainField(this));
  }
}

/** A schema: named and typed columns, in order. */
export class StructType extends DataType {
  readonly fields: readonly StructField[];

  constructor(fields?: readonly StructField[]);
  /** @internal */
  constructor(fields: readonly sql.Field[]);
  constructor(fields: readonly (StructField | sql.Field)[] = []) {
    if (!Array.isArray(fields))
      throw badArgument('NOT_LIST', 'The fields', 'an array of StructFields', fields);
    const plain = fields.map(plainField);
    super({ kind: 'struct', fields: plain });
    this.fields = plain.map(
      ({ name, dataType, nullable }) => new StructField(name, new DataType(dataType), nullable),
    );
  }

  /** Reads a list of fields, such as `id INT NOT NULL, name STRING`. */
  static override fromDDL(ddl: string): StructType {
    return new StructType(engineFields(ddl));
  }

  /** Reads what `json()` or `jsonValue()` gives for a schema, here or in Spark. */
  static override fromJson(json: unknown): StructType {
    return new StructType(engineFields(DataType.fromJson(json)));
  }

  /** Appends a field to this very schema, and returns the schema. */
  add(field: StructField): this;
  add(name: string, dataType: DataType | string, nullable?: boolean): this;
  add(field: StructField | string, dataType?: DataType | string, nullable?: boolean): this {
    const added = typeof field === 'string' ? new StructField(field, dataType!, nullable) : field;
    return Object.assign(this, new StructType([...this.fields, added]));
  }

  /** The first field of that name. */
  field(name: string): StructField {
    const found = this.fields.find((field) => field.name === name);
    if (found) return found;
    const reason = `The schema has no field \`${name}\`.${didYouMean(name, this.fieldNames())}`;
    throw new SparkError('KEY_NOT_EXISTS', reason);
  }

  fieldNames(): string[] {
    return this.fields.map(({ name }) => name);
  }

  /** The list of fields that `fromDDL` reads. */
  toDDL(): string {
    return this.fields.map((field) => field.toDDL()).join(',');
  }

  /** What `printSchema()` prints. */
  treeString(): string {
    return treeText(this.fields.map(plainField));
  }
}

function plainField(field: StructField | sql.Field): sql.Field {
  const dataType = field instanceof StructField ? field.dataType.plain : field?.dataType;
  if (dataType?.kind) return { name: field.name, dataType, nullable: field.nullable };
  throw badArgument('ARGUMENT_REQUIRED', 'A field', 'a StructField', field);
}

const SIMPLE_CLASSES: Record<sql.SimpleKind, new () => DataType> = {
  void: NullType,
  boolean: BooleanType,
  tinyint: ByteType,
  smallint: ShortType,
  int: IntegerType,
  bigint: LongType,
  float: FloatType,
  double: DoubleType,
  string: StringType,
  binary: BinaryType,
  date: DateType,
  timestamp: TimestampType,
  timestamp_ntz: TimestampNTZType,
  calendarInterval: CalendarIntervalType,
};

/** @internal */
export function publicType(type: sql.DataType): DataType {
  switch (type.kind) {
    case 'decimal':
      return new DecimalType(type.precision, type.scale);
    case 'yearMonthInterval':
      return new YearMonthIntervalType(type.start, type.end);
    case 'dayTimeInterval':
      return new DayTimeIntervalType(type.start, type.end);
    case 'array':
      return new ArrayType(new DataType(type.element), type.containsNull);
    case 'map':
      return new MapType(new DataType(type.key), new DataType(type.value), type.valueContainsNull);
    case 'struct':
      return new StructType(type.fields);
    default:
      return new SIMPLE_CLASSES[type.kind]();
  }
}

/** @internal A type as the user gave it. Text may also be a list of fields, which is a struct. */
export function engineType(type: DataType | string, what = 'The type'): sql.DataType {
  if (type instanceof DataType) return type.plain;
  if (typeof type === 'string') return parseTypeOrSchema(type);
  throw badArgument('NOT_DATATYPE_OR_STR', what, "a DataType or a string such as 'int'", type);
}

/** @internal Like `engineType`, where only a struct will do. */
export function engineFields(schema: DataType | string, what = 'A schema'): readonly sql.Field[] {
  if (typeof schema === 'string') return parseSchema(schema);
  if (schema instanceof DataType && schema.plain.kind === 'struct') return schema.plain.fields;
  throw badArgument('NOT_STR_OR_STRUCT', what, "a StructType or a string such as 'id INT'", schema);
}
