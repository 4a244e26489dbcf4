/** The program's own rows and Arrow tables as tables of a plan. */
import { RowWriter } from '../../codegen/js-rows.js';
import type { Batch } from '../../columnar/column.js';
import { checkText } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { LocalTable } from '../../physical/driver-table.js';
import type { Field } from '../../types/data-type.js';
import { Misfit } from '../../types/from-js.js';
import { inferType, rowTypeOf } from '../../types/infer.js';
import { engineType, type DataType } from '../types.js';

/** A StructType or DDL such as `'id INT, name STRING'`; the type of a single column `value`; or only the names. */
export type SchemaOrNames = DataType | string | readonly string[];

export function isNames(schema: SchemaOrNames | undefined): schema is readonly string[] | undefined {
  return schema === undefined || Array.isArray(schema);
}

/** Renames the first fields. */
export function named(fields: readonly Field[], names: readonly string[] = []): Field[] {
  if (names.length > fields.length) {
    const reason = `There are ${names.length} names for ${fields.length} columns. Give one name for each column.`;
    throw new SparkError('AXIS_LENGTH_MISMATCH', reason);
  }
  return fields.map((field, at) =>
    at < names.length ? { ...field, name: checkText('The name of a column', names[at]) } : field,
  );
}

export function localTable(
  rows: readonly unknown[],
  schema: SchemaOrNames | undefined,
  timeZone: string,
): LocalTable {
  const type = rowTypeOf(
    isNames(schema)
      ? inferType(rows, { what: 'the data', isSample: false, hasTuples: true, names: schema })
      : engineType(schema, 'The schema'),
  );
  const writer = new RowWriter({ ...type, timeZone });
  const batches: Batch[] = [];
  let at = 0;
  try {
    for (; at < rows.length; at++) if (writer.add(rows[at])) batches.push(writer.take());
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    throw new SparkError(error.errorClass, `Row ${at} of the data has ${error.description}.`);
  }
  if (writer.length > 0) batches.push(writer.take());
  return new LocalTable(isNames(schema) ? named(type.fields, schema) : type.fields, batches);
}
