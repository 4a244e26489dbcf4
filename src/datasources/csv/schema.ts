import { SparkError } from '../../common/errors.js';
import { readFailure, type DataFile } from '../../common/files.js';
import { wholeFile } from '../../common/text-files.js';
import { isNested, typeName, type Field } from '../../types/data-type.js';
import type { CsvSettings } from './options.js';
import { firstRow, located } from './read-rows.js';
import type { Cells } from './rows.js';

/** A schema that the user gave. Any cell can be empty, so every column is nullable, as in Spark. */
export function checkedSchema(schema: readonly Field[]): Field[] {
  return schema.map(({ name, dataType }) => {
    if (isNested(dataType) || dataType.kind === 'void') {
      throw new SparkError(
        'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
        `CSV cannot hold the column \`${name}\` of type ${typeName(dataType).toUpperCase()}. Read it as STRING.`,
      );
    }
    return { name, dataType, nullable: true };
  });
}

/** The first row of the first file that has one, and the names of the columns that follow from it. */
export async function readNames(
  files: readonly DataFile[],
  tableStartOf: (file: DataFile) => number,
  settings: CsvSettings,
  caseSensitive: boolean,
): Promise<{ cells: Cells; names: string[] }> {
  let first: { file: DataFile; cells: Cells; names: string[] } | undefined;
  for (const file of files) {
    const piece = { ...wholeFile(file), tableStart: tableStartOf(file) };
    const cells = await firstRow(piece, settings).catch(async (cause: unknown) => {
      throw await located(cause, file, settings);
    });
    if (!cells) continue;
    const names = namesOf(cells, settings, caseSensitive);
    first ??= { file, cells, names };
    // Spark goes by position alone, which would mix up the columns of files that merely share a folder.
    if (!settings.detected) break;
    if (JSON.stringify(names) !== JSON.stringify(first.names)) {
      throw readFailure(
        file,
        `Its columns (${names.join(', ')}) are not those of ${first.file.path} (${first.names.join(', ')}). ` +
          'Read the files separately.',
      );
    }
  }
  return first ?? { cells: [], names: [] };
}

/** As in Spark, a column without a name is `_c` and its position, and a repeated name gets its position added. */
function namesOf(cells: Cells, settings: CsvSettings, caseSensitive: boolean): string[] {
  const given = cells.map((cell) => (settings.detected ? cell?.trim() : cell) ?? '');
  const keys = caseSensitive ? given : given.map((name) => name.toLowerCase());
  const uses = new Map<string, number>();
  for (const key of keys) uses.set(key, (uses.get(key) ?? 0) + 1);
  return given.map((name, position) => {
    if (!settings.header || name === '' || name === settings.nullValue) return `_c${position}`;
    return uses.get(keys[position]) === 1 ? name : `${name}${position}`;
  });
}
