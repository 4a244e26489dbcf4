import type { RecordBatch, Table as ArrowTable } from 'apache-arrow';
import type { Batch } from '../../columnar/column.js';
import { typeName, type Field } from '../../types/data-type.js';
import { typeOfArrow } from '../arrow/fields.js';
import { batchesOfArrow } from '../arrow/from-arrow.js';

const WHAT = 'the Arrow data';

/** The wanted columns of Arrow data, which must have them under the same names and types. */
export function* batchesOf(data: RecordBatch | ArrowTable, wanted: readonly Field[]): Generator<Batch> {
  const { fields } = data.schema;
  const positions = wanted.map(({ name, dataType }) => {
    const position = fields.findIndex((field) => field.name === name);
    const found = position < 0 ? 'missing' : typeName(typeOfArrow(fields[position].type, name, WHAT));
    if (found === typeName(dataType)) return position;
    throw new Error(
      `The column \`${name}\` is ${typeName(dataType)} in its schema, but ${found} in ${WHAT}.`,
    );
  });
  for (const batch of 'batches' in data ? data.batches : [data])
    yield* batchesOfArrow(batch, positions, WHAT);
}
