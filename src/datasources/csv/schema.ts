import { SparkError, unsupported } from '../../common/errors.js';
import { isNested, typeName, type Field } from '../../types/data-type.js';
import { readFailure, type DataFile } from '../../common/files.js';
import type { CsvSettings } from './options.js';
import { firstRow } from './read-rows.js';
import { wholeFile } from '../../common/text-files.js';

/** A schema that the user gave. Any cell can be empty, so every column is nullable, as in Spark. */
export function checkedSchema(schema: readonly Field[]): Field[] {
  return schema.map(({ name, dataType }) => {
    if (isNested(dataType) || dataType.kind === 'void') {
      throw new SparkError(
        'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
        `CSV cannot hold the column \`${name}\` of type ${typeName(dataType).toUpperCase()}. Read it as STRING.`,
      );
    }
    if (name === '_corrupt_record') {
      throw unsupported(
        'the column `_corrupt_record`',
        'Set the option `mode` to FAILFAST to find bad rows.',
      );
    }
    return { name, dataType, nullable: true };
  });
}

/** The names of the columns, from the first row of the first file that has one. */
export async function readNames(
  files: readonly DataFile[],
  settings: CsvSettings,
  caseSensitive: boolean,
): Promise<string[]> {
  let first: { file: DataFile; names: string[] } | undefined;
  for (const file of files) {
    const cells = await firstRow(wholeFile(file), settings);
    if (!cells) continue;
    const names = namesOf(cells, settings, caseSensitive);
    // Spark goes by position alone, which would mix up the columns of files that merely share a folder.
    if (!settings.detected) return names;
    first ??= { file, names };
    if (JSON.stringify(names) !== JSON.stringify(first.names)) {
      throw readFailure(
        file,
        `Its columns (${names.join(', ')}) are not those of ${first.file.path} (${first.names.join(', ')}). ` +
          'Read the files separately.',
      );
    }
  }
  return first?.names ?? [];
}

/** As in Spark, a column without a name is `_c` and its position, and a repeated name gets its position added. */
function namesOf(cells: readonly (string | null)[], settings: CsvSettings, caseSensitive: boolean): string[] {
  const given = cells.map((cell) => (settings.detected ? cell?.trim() : cell) ?? '');
  const keys = caseSensitive ? given : given.map((name) => name.toLowerCase());
  return given.map((name, position) => {
    if (!settings.header || name === '' || name === settings.nullValue) return `_c${position}`;
    const key = keys[position];
    return keys.indexOf(key) === keys.lastIndexOf(key) ? name : `${name}${position}`;
  });
}
