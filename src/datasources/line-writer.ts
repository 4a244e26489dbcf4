import { batchToRows } from '../columnar/reader.js';
import type { Field } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { OutputFile } from './output-file.js';
import type { FileWriter } from './writer.js';

/** Writes a new file with a line of text for each row, after the header if there is one. */
export function lineWriter(
  path: string,
  fields: readonly Field[],
  lineOf: (row: Value[]) => string,
  header?: string,
): FileWriter {
  const types = fields.map(({ dataType }) => dataType);
  const file = new OutputFile(path);
  if (header !== undefined) file.append(`${header}\n`);
  return {
    write(batch) {
      const lines = batchToRows(types, batch).map((row) => `${lineOf(row)}\n`);
      file.append(lines.join(''));
    },
    close: () => file.close(),
    abandon: () => file.close(),
  };
}
