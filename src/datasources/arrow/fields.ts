/** The SQL types of Arrow's types. */
import { IntervalUnit, Precision, Type } from 'apache-arrow';
import type * as arrow from 'apache-arrow';
import { SparkError } from '../../common/errors.js';
import * as sql from '../../types/data-type.js';

const SIGNED: Readonly<Record<number, sql.DataType>> = {
  8: sql.TINYINT,
  16: sql.SMALLINT,
  32: sql.INT,
  64: sql.BIGINT,
};
/** Each is the narrowest type that holds every value. */
const UNSIGNED: typeof SIGNED = { 8: sql.SMALLINT, 16: sql.INT, 32: sql.BIGINT, 64: sql.decimalType(20, 0) };

/** `source` is what errors call the data. Every part of every field may be null, whatever the schema claims. */
export function fieldsOfArrow(schema: Pick<arrow.Schema, 'fields'>, source: string): sql.Field[] {
  return schema.fields.map(({ name, type }) => ({
    name,
    dataType: typeOfArrow(type, name, source),
    nullable: true,
  }));
}

export function typeOfArrow(type: arrow.DataType, column: string, source: string): sql.DataType {
  const inner = (part: arrow.DataType): sql.DataType => typeOfArrow(part, column, source);
  switch (type.typeId) {
    case Type.Dictionary:
      return inner((type as arrow.Dictionary).dictionary);
    case Type.List:
    case Type.LargeList:
    case Type.FixedSizeList:
      return sql.arrayType(inner(type.children[0].type));
    case Type.Map: {
      const [key, value] = (type.children[0].type as arrow.Struct).children;
      return sql.mapType(inner(key.type), inner(value.type));
    }
    case Type.Struct:
      return sql.structType(type.children.map((child) => [child.name, inner(child.type)]));
  }
  const flat = flatType(type);
  if (flat) return flat;
  const reason = `The column \`${column}\` of ${source} holds the Arrow type ${String(type)}, which no SQL type matches. Convert it, or give a schema that leaves it out.`;
  throw new SparkError('UNSUPPORTED_ARROWTYPE', reason);
}

function flatType(type: arrow.DataType): sql.DataType | undefined {
  switch (type.typeId) {
    case Type.Null:
      return sql.VOID;
    case Type.Bool:
      return sql.BOOLEAN;
    case Type.Int:
      return ((type as arrow.Int).isSigned ? SIGNED : UNSIGNED)[(type as arrow.Int).bitWidth];
    case Type.Float:
      return (type as arrow.Float).precision === Precision.DOUBLE ? sql.DOUBLE : sql.FLOAT;
    case Type.Decimal: {
      const { precision, scale } = type as arrow.Decimal;
      const fits = precision >= 1 && precision <= sql.MAX_PRECISION && scale >= 0 && scale <= precision;
      return fits ? sql.decimalType(precision, scale) : undefined;
    }
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return sql.STRING;
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return sql.BINARY;
    case Type.Date:
      return sql.DATE;
    case Type.Timestamp:
      return (type as arrow.Timestamp).timezone ? sql.TIMESTAMP : sql.TIMESTAMP_NTZ;
    case Type.Duration:
      return { kind: 'dayTimeInterval', start: 'day', end: 'second' };
    case Type.Interval:
      return (type as arrow.Interval).unit === IntervalUnit.YEAR_MONTH
        ? { kind: 'yearMonthInterval', start: 'year', end: 'month' }
        : sql.CALENDAR_INTERVAL;
    default:
      return undefined;
  }
}
