import type Sqlite from 'better-sqlite3';
import type { Batch } from '../../../columnar/column.js';
import { columnReader } from '../../../columnar/reader.js';
import { isIntegral } from '../../../types/data-type.js';
import type { Parameter, Targets } from '../dialect.js';
import { quoteName, type Relation } from '../relation.js';
import { cellEncoder } from './values.js';

/** Past this, a longer statement saves no more time. */
const PARAMETERS_PER_STATEMENT = 512;

/** Prepares the statements that insert batches, at most `size` rows with each. */
export function batchInserter(
  sqlite: Sqlite.Database,
  table: Relation,
  targets: Targets,
  size: number,
  timeZone: string,
): (batch: Batch) => void {
  const names = targets.map(({ column }) => quoteName(column.name));
  // The library binds every number as a real.
  const slots = targets.map(({ field: { dataType } }) =>
    isIntegral(dataType) || dataType.kind === 'boolean' ? 'CAST(? AS INTEGER)' : '?',
  );
  const prepare = (rows: number) => ({
    rows,
    statement: sqlite.prepare(
      `INSERT INTO ${table.sql} (${names.join()}) VALUES ${Array(rows).fill(`(${slots.join()})`).join()}`,
    ),
    parameters: Array<Parameter>(rows * targets.length).fill(null),
  });
  const many = prepare(Math.min(size, Math.ceil(PARAMETERS_PER_STATEMENT / targets.length)));
  const one = prepare(1);
  const encoders = targets.map((target) => cellEncoder(target, table.label, timeZone));

  return (batch) => {
    const readers = targets.map(({ field }, at) => columnReader(field.dataType, batch.columns[at]));
    for (let start = 0; start < batch.length;) {
      const { rows, statement, parameters } = batch.length - start >= many.rows ? many : one;
      for (let at = 0; at < readers.length; at++) {
        const read = readers[at];
        const encode = encoders[at];
        for (let row = 0; row < rows; row++) {
          const value = read(start + row);
          parameters[row * readers.length + at] = value === null ? null : encode(value);
        }
      }
      statement.run(...parameters);
      start += rows;
    }
  };
}
