import * as arrow from 'apache-arrow';
import { rowRange, takeRows } from '../../columnar/batch-builder.js';
import { layoutOf, type Batch, type Column, type FixedColumn } from '../../columnar/column.js';
import { shapeOf, type ListShape, type StructShape } from '../../columnar/nested.js';
import { type DataType, type Field } from '../../types/data-type.js';

export function arrowTable(
  fields: readonly Field[],
  batches: readonly Batch[],
  timeZone: string,
): arrow.Table {
  const schema = arrowSchema(fields, timeZone);
  return new arrow.Table(
    schema,
    batches.map((batch) => recordBatch(schema, fields, batch)),
  );
}

export function arrowSchema(fields: readonly Field[], timeZone: string): arrow.Schema {
  return new arrow.Schema(
    fields.map(
      ({ name, dataType, nullable }) => new arrow.Field(name, arrowType(dataType, timeZone), nullable),
    ),
  );
}

/** Shares the batch's buffers, but for narrow decimals and dictionaries, which are spelled out. */
export function recordBatch(
  schema: arrow.Schema,
  fields: readonly Field[],
  { length, columns }: Batch,
): arrow.RecordBatch {
  const type = new arrow.Struct(schema.fields);
  const children = columns.map((column, i) =>
    arrowData(schema.fields[i].type, fields[i].dataType, column, length),
  );
  return new arrow.RecordBatch(schema, arrow.makeData({ type, length, nullCount: 0, children }));
}

/** The types that Spark uses when it hands data to Arrow. */
function arrowType(type: DataType, timeZone: string): arrow.DataType {
  switch (type.kind) {
    case 'void':
      return new arrow.Null();
    case 'boolean':
      return new arrow.Bool();
    case 'tinyint':
      return new arrow.Int8();
    case 'smallint':
      return new arrow.Int16();
    case 'int':
      return new arrow.Int32();
    case 'bigint':
      return new arrow.Int64();
    case 'float':
      return new arrow.Float32();
    case 'double':
      return new arrow.Float64();
    case 'decimal':
      return new arrow.Decimal(type.scale, type.precision, 128);
    case 'string':
      return new arrow.Utf8();
    case 'binary':
      return new arrow.Binary();
    case 'date':
      return new arrow.DateDay();
    case 'timestamp':
      return new arrow.TimestampMicrosecond(timeZone);
    case 'timestamp_ntz':
      return new arrow.TimestampMicrosecond();
    case 'yearMonthInterval':
      return new arrow.IntervalYearMonth();
    case 'dayTimeInterval':
      return new arrow.DurationMicrosecond();
    default:
      return nestedType(type, timeZone);
  }
}

const INTERVAL_FIELDS = ['months', 'days', 'microseconds'];

function nestedType(type: DataType, timeZone: string): arrow.DataType {
  const shape = shapeOf(type);
  if ('fields' in shape) {
    const names = type.kind === 'struct' ? type.fields.map(({ name }) => name) : INTERVAL_FIELDS;
    return new arrow.Struct(
      shape.fields.map((field, at) => new arrow.Field(names[at], arrowType(field, timeZone), true)),
    );
  }
  const element = arrowType(shape.element, timeZone);
  if (type.kind !== 'map') return new arrow.List(new arrow.Field('element', element, true));
  const [key, value] = (element as arrow.Struct).children;
  const entries: arrow.Struct = new arrow.Struct([key.clone({ nullable: false }), value]);
  return new arrow.Map_(new arrow.Field('entries', entries, false));
}

function arrowData(type: arrow.DataType, ownType: DataType, column: Column, length: number): arrow.Data {
  if (ownType.kind === 'void') return arrow.makeData({ type: new arrow.Null(), length });
  if (column.kind === 'dictionary') {
    const [plain] = takeRows([ownType], { length, columns: [column] }, rowRange(0, length)).columns;
    return arrowData(type, ownType, plain, length);
  }
  if (column.kind === 'list' || column.kind === 'struct') {
    const shape = shapeOf(ownType);
    const [types, parts] =
      column.kind === 'list'
        ? [[(shape as ListShape).element], [column.elements]]
        : [(shape as StructShape).fields, column.fields];
    const partLength = column.kind === 'list' ? column.offsets[length] : length;
    const children = parts.map((part, at) => arrowData(type.children[at].type, types[at], part, partLength));
    const valueOffsets = column.kind === 'list' ? column.offsets.subarray(0, length + 1) : undefined;
    return arrow.makeData({
      type,
      length,
      nullBitmap: column.validity,
      valueOffsets,
      children,
      child: children[0],
    } as never);
  }
  const buffers =
    column.kind === 'bytes'
      ? { valueOffsets: column.offsets.subarray(0, length + 1), data: column.data }
      : { data: fixedValues(ownType, column, length) };
  return arrow.makeData({ type, length, nullBitmap: column.validity, ...buffers });
}

function fixedValues(type: DataType, { values }: FixedColumn, length: number): ArrayBufferView {
  const layout = layoutOf(type);
  if (layout === 'bits') return values;
  if (layout === 'int128') return values.subarray(0, length * 4);
  if (layout !== 'int64') return values.subarray(0, length);
  if (type.kind === 'decimal') return widenTo128Bits(values as Int32Array, length);
  const aligned = values.byteOffset % BigInt64Array.BYTES_PER_ELEMENT === 0 ? values : values.slice();
  return new BigInt64Array(aligned.buffer, aligned.byteOffset, length);
}

function widenTo128Bits(words: Int32Array, length: number): Int32Array {
  const wide = new Int32Array(length * 4);
  for (let row = 0; row < length; row++) {
    const high = words[row * 2 + 1];
    wide[row * 4] = words[row * 2];
    wide[row * 4 + 1] = high;
    wide[row * 4 + 2] = wide[row * 4 + 3] = high >> 31;
  }
  return wide;
}
