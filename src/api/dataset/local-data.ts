/** The program's own rows as a table of a plan. */
import { RowWriter } from '../../codegen/js-rows.js';
import type { Batch } from '../../columnar/column.js';
import { checkText } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { LocalTable } from '../../physical/driver-table.js';
import type { DataType as EngineType, Field } from '../../types/data-type.js';
import { Misfit } from '../../types/from-js.js';
import { inferType, rowTypeOf } from '../../types/infer.js';
import { engineType, type DataType } from '../types.js';

/** A StructType or DDL such as `'id INT, name STRING'`; the type of a single column `value`; or only the names. */
export type SchemaOrNames = DataType | string | readonly string[];

/** What the user has said of the columns. Without `type` that is inferred. */
export interface Layout {
  readonly type?: EngineType;
  readonly names?: readonly string[];
}

export function layoutOf(schema: SchemaOrNames | null | undefined): Layout {
  if (schema === undefined || schema === null) return {};
  if (!Array.isArray(schema)) return { type: engineType(schema as DataType | string, 'The schema') };
  return { names: schema.map((name) => checkText('The name of a column', name)) };
}

/** Renames the first fields. */
export function named(fields: readonly Field[], names: readonly string[] = []): Field[] {
  if (names.length > fields.length) {
    const reason = `There are ${names.length} names for ${fields.length} columns. Give one name for each column.`;
    throw new SparkError('AXIS_LENGTH_MISMATCH', reason);
  }
  return fields.map((field, at) => (at < names.length ? { ...field, name: names[at] } : field));
}

/** @internal */
export function localTable(
  data: Iterable<unknown>,
  { type: given, names }: Layout,
  timeZone: string,
): LocalTable {
  // Inference is a pass of its own. With a schema each row is read as it comes.
  const rows = given || Array.isArray(data) ? data : [...data];
  const type = rowTypeOf(
    given ?? inferType(rows as unknown[], { what: 'the data', isSample: false, hasTuples: true, names }),
  );
  const writer = new RowWriter({ ...type, timeZone, fieldsFrom: given && 'schema' });
  const batches: Batch[] = [];
  let at = 0;
  try {
    for (const row of rows) {
      if (writer.add(row)) batches.push(writer.take());
      at++;
    }
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    throw new SparkError(error.errorClass, `Row ${at} of the data has ${error.description}.`);
  }
  if (writer.length > 0) batches.push(writer.take());
  return new LocalTable(named(type.fields, names), batches);
}
