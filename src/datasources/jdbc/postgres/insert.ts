import type { Batch } from '../../../columnar/column.js';
import { columnReader } from '../../../columnar/reader.js';
import { isNumeric } from '../../../types/data-type.js';
import type { Targets } from '../dialect.js';
import { quoteName, type Relation } from '../relation.js';
import { nativeTypeOf } from './types.js';
import { elementSpeller } from './values.js';

/** Far below the longest string of Node.js and the largest message of PostgreSQL. */
const MAX_CHARACTERS = 16 * 2 ** 20;

/**
 * One statement for any number of rows, with an array of text for each column. The casts name no size, so a value
 * that is too long is refused and not cut.
 */
export function insertStatement(table: Relation, targets: Targets): string {
  const names = targets.map(({ column }) => quoteName(column.name));
  const values = targets.map(({ field, column }, at) => {
    // As text, 1.0 is no integer.
    const isNumber = isNumeric(field.dataType) && isNumeric(column.dataType);
    const through =
      field.dataType.kind === 'decimal' || column.nativeType === 'money'
        ? 'numeric'
        : nativeTypeOf(field.dataType);
    return `unnest($${at + 1}::text[])::${isNumber ? through : column.nativeType}`;
  });
  return `INSERT INTO ${table.sql} (${names.join(', ')}) SELECT ${values.join(', ')}`;
}

/** The parameters of that statement, for at most `size` rows at a time. */
export async function* insertParameters(
  targets: Targets,
  batches: AsyncIterable<Batch>,
  size: number,
  timeZone: string,
): AsyncGenerator<string[]> {
  const spellers = targets.map(({ field }) => elementSpeller(field.dataType, timeZone));
  const columns = targets.map((): string[] => []);
  let characters = 0;
  const take = (): string[] => {
    characters = 0;
    return columns.map((elements) => `{${elements.splice(0).join()}}`);
  };
  for await (const batch of batches) {
    const readers = targets.map(({ field }, at) => columnReader(field.dataType, batch.columns[at]));
    for (let row = 0; row < batch.length; row++) {
      for (let at = 0; at < readers.length; at++) {
        const value = readers[at](row);
        const text = value === null ? 'NULL' : spellers[at](value);
        columns[at].push(text);
        characters += text.length;
      }
      if (columns[0].length >= size || characters > MAX_CHARACTERS) yield take();
    }
  }
  if (columns[0].length > 0) yield take();
}
