/** Data types as Spark Connect messages, and back. */
import { create, type MessageInitShape } from '@bufbuild/protobuf';
import { quoted } from '../../catalog/names.js';
import { SparkError } from '../../common/errors.js';
import {
  STRING,
  arrayType,
  decimalType,
  mapType,
  type DataType,
  type DayTimeUnit,
  type Field,
  type SimpleKind,
  type YearMonthUnit,
} from '../../types/data-type.js';
import {
  DataTypeSchema,
  type DataType as TypeMessage,
  type DataType_StructField,
} from '../proto/types_pb.js';

const SIMPLE_CASES = {
  void: 'null',
  boolean: 'boolean',
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
  float: 'float',
  double: 'double',
  string: 'string',
  binary: 'binary',
  date: 'date',
  timestamp: 'timestamp',
  timestamp_ntz: 'timestampNtz',
  calendarInterval: 'calendarInterval',
} as const satisfies Record<SimpleKind, TypeMessage['kind']['case']>;

const SIMPLE_KINDS = new Map<string | undefined, SimpleKind>(
  Object.entries(SIMPLE_CASES).map(([kind, name]) => [name, kind as SimpleKind]),
);

/** The protocol numbers the units of an interval in this order. */
const YEAR_MONTH_UNITS: readonly YearMonthUnit[] = ['year', 'month'];
const DAY_TIME_UNITS: readonly DayTimeUnit[] = ['day', 'hour', 'minute', 'second'];

export function dataTypeOf(type: DataType): TypeMessage {
  return create(DataTypeSchema, { kind: kindOf(type) });
}

function kindOf(type: DataType): MessageInitShape<typeof DataTypeSchema>['kind'] {
  switch (type.kind) {
    case 'decimal':
      return { case: 'decimal', value: { precision: type.precision, scale: type.scale } };
    case 'yearMonthInterval':
      return { case: type.kind, value: numbered(YEAR_MONTH_UNITS, type) };
    case 'dayTimeInterval':
      return { case: type.kind, value: numbered(DAY_TIME_UNITS, type) };
    case 'array':
      return {
        case: 'array',
        value: { elementType: dataTypeOf(type.element), containsNull: type.containsNull },
      };
    case 'map': {
      const { key, value, valueContainsNull } = type;
      return {
        case: 'map',
        value: { keyType: dataTypeOf(key), valueType: dataTypeOf(value), valueContainsNull },
      };
    }
    case 'struct': {
      const fields = type.fields.map(({ name, dataType, nullable }) => ({
        name,
        dataType: dataTypeOf(dataType),
        nullable,
      }));
      return { case: 'struct', value: { fields } };
    }
    default:
      return { case: SIMPLE_CASES[type.kind], value: {} };
  }
}

interface UnitNumbers {
  readonly startField?: number;
  readonly endField?: number;
}

function numbered<Unit>(units: readonly Unit[], { start, end }: { start: Unit; end: Unit }): UnitNumbers {
  return { startField: units.indexOf(start), endField: units.indexOf(end) };
}

/** A start without an end is that one unit, and neither is all of them. */
function spanOf<Unit>(
  units: readonly Unit[],
  { startField, endField }: UnitNumbers,
): { start: Unit; end: Unit } {
  return { start: units[startField ?? 0], end: units[endField ?? startField ?? units.length - 1] };
}

/** The columns of a schema that the server has sent. Their metadata is left out, since a Field has none. */
export function fieldsOfMessage(schema: TypeMessage | undefined): Field[] {
  if (schema?.kind.case === 'struct') return fieldsAt([], schema.kind.value.fields);
  throw new SparkError(
    'INTERNAL_ERROR',
    'The Spark Connect server sent a schema that is no list of columns.',
  );
}

/** `column` is for the error about a type that Firesteel lacks. */
export function typeOfMessage(message: TypeMessage | undefined, column?: string): DataType {
  return typeAt(column === undefined ? [] : [column], message);
}

function fieldsAt(path: readonly string[], fields: readonly DataType_StructField[]): Field[] {
  return fields.map(({ name, dataType, nullable }) => ({
    name,
    dataType: typeAt([...path, name], dataType),
    nullable,
  }));
}

function typeAt(path: readonly string[], message: TypeMessage | undefined): DataType {
  const kind = message?.kind;
  switch (kind?.case) {
    case 'decimal':
      return decimalType(kind.value.precision ?? 10, kind.value.scale ?? 0);
    case 'char':
    case 'varChar':
      return STRING;
    case 'yearMonthInterval':
      return { kind: kind.case, ...spanOf(YEAR_MONTH_UNITS, kind.value) };
    case 'dayTimeInterval':
      return { kind: kind.case, ...spanOf(DAY_TIME_UNITS, kind.value) };
    case 'array':
      return arrayType(typeAt(path, kind.value.elementType), kind.value.containsNull);
    case 'map': {
      const { keyType, valueType, valueContainsNull } = kind.value;
      return mapType(typeAt(path, keyType), typeAt(path, valueType), valueContainsNull);
    }
    case 'struct':
      return { kind: 'struct', fields: fieldsAt(path, kind.value.fields) };
    // The values of a user-defined type, such as an ML vector, come as the type that stores them.
    case 'udt':
      return typeAt(path, kind.value.sqlType);
    default: {
      const simple = SIMPLE_KINDS.get(kind?.case);
      if (simple) return { kind: simple };
      throw lackingType(path, kind?.case);
    }
  }
}

function lackingType(path: readonly string[], name: string | undefined): SparkError {
  const dotted = quoted(...path);
  const subject = dotted ? `The column ${dotted}` : 'The result';
  const type = name ? `the type ${name.toUpperCase()}` : 'a type of a later Spark';
  const operand = dotted || 'value';
  const isSpatial = name === 'geometry' || name === 'geography';
  const conversion = isSpatial ? `st_asbinary(${operand})` : `CAST(${operand} AS STRING)`;
  return new SparkError(
    'UNSUPPORTED_DATATYPE',
    `${subject} holds ${type}, which Firesteel does not have. Leave it out, or convert it on the server, as in ${conversion}.`,
  );
}
