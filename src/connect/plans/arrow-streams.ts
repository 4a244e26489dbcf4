/** Batches as the Arrow streams that a server reads. */
import * as arrow from 'apache-arrow';
import type { Batch } from '../../columnar/column.js';
import { SparkError } from '../../common/errors.js';
import { arrowSchema, recordBatch } from '../../datasources/arrow/to-arrow.js';
import type { DataType, Field } from '../../types/data-type.js';

/** Each stream but the last has at least `leastBytes`. */
export function* arrowStreams(
  fields: readonly Field[],
  batches: readonly Batch[],
  leastBytes: number,
): Generator<Uint8Array> {
  const numbered = fields.map((field, at) => ({ ...field, name: String(at) }));
  const loose = arrowSchema(numbered, 'UTC');
  const schema = new arrow.Schema(
    loose.fields.map((field, at) => exactField(field, fields[at], fields[at].name)),
  );
  let pending: arrow.RecordBatch[] = [];
  let bytes = 0;
  for (const [at, batch] of batches.entries()) {
    const { data } = recordBatch(loose, numbered, batch);
    pending.push(new arrow.RecordBatch(schema, data));
    bytes += data.byteLength;
    if (bytes < leastBytes && at < batches.length - 1) continue;
    yield arrow.RecordBatchStreamWriter.writeAll(pending).toUint8Array(true);
    [pending, bytes] = [[], 0];
  }
}

/** The server fits the data to the schema, and refuses a part that may be null where the schema says otherwise. */
function exactField(
  field: arrow.Field,
  { dataType, nullable }: Omit<Field, 'name'>,
  column: string,
): arrow.Field {
  return field.clone({ type: exactType(field.type as arrow.DataType, dataType, column), nullable });
}

function exactType(type: arrow.DataType, own: DataType, column: string): arrow.DataType {
  const part = (field: arrow.Field, dataType: DataType, nullable: boolean): arrow.Field =>
    exactField(field, { dataType, nullable }, column);
  switch (own.kind) {
    case 'array':
      return new arrow.List(part(type.children[0], own.element, own.containsNull));
    case 'map': {
      const [entries] = type.children;
      const [key, value] = (entries.type as arrow.Struct).children;
      const pair = new arrow.Struct([
        part(key, own.key, false),
        part(value, own.value, own.valueContainsNull),
      ]);
      return new arrow.Map_(entries.clone({ type: pair as never }));
    }
    case 'struct':
      return new arrow.Struct(own.fields.map((field, at) => exactField(type.children[at], field, column)));
    case 'calendarInterval':
      throw new SparkError(
        'UNSUPPORTED_ARROWTYPE',
        `The column \`${column}\` holds calendar intervals, which cannot be sent to a server. Send their parts, and use make_interval().`,
      );
    default:
      return type;
  }
}
