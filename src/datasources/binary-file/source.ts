/** The `binaryFile` format: a row for each file. */
import { closeSync } from 'node:fs';
import { batchFromRows } from '../../columnar/builder.js';
import type { Column } from '../../columnar/column.js';
import { SparkError } from '../../common/errors.js';
import { openUnchanged, readFailure, readRange, totalSize, type DataFile } from '../../common/files.js';
import { readOptions } from '../../common/options.js';
import { BIGINT, BINARY, sameType, STRING, TIMESTAMP, typeName, type Field } from '../../types/data-type.js';
import { multiplyExact } from '../../types/exact.js';
import type { Value } from '../../types/value.js';
import { ROW_COST, type FileFormat } from '../files/file-format.js';
import { fileSource } from '../files/file-source.js';
import { groupTest } from '../row-groups/skipping.js';

/** Those that are `listed` are known without opening the file. */
const COLUMNS: readonly (Omit<Field, 'nullable'> & { readonly listed?: (file: DataFile) => Value })[] = [
  { name: 'path', dataType: STRING, listed: ({ path }) => `file:${path}` },
  {
    name: 'modificationTime',
    dataType: TIMESTAMP,
    listed: ({ modified }) => multiplyExact(Math.floor(modified), 1000),
  },
  { name: 'length', dataType: BIGINT, listed: ({ size }) => size },
  { name: 'content', dataType: BINARY },
];

const LARGEST_CONTENT = 2 ** 31 - 1;
/** What opening a file costs, as so many bytes read. */
const OPENING_COST = 4096;

function positionOf({ name, dataType }: Field): number {
  const at = COLUMNS.findIndex(
    (column) => column.name.toLowerCase() === name.toLowerCase() && sameType(column.dataType, dataType),
  );
  if (at >= 0) return at;
  const known = COLUMNS.map((column) => `${column.name} ${typeName(column.dataType)}`).join(', ');
  throw new SparkError(
    'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    `The binaryFile format has no column \`${name}\` of type ${typeName(dataType)}. Its columns are ${known}.`,
  );
}

function contentOf(file: DataFile): Column {
  const descriptor = openUnchanged(file);
  try {
    if (file.size > LARGEST_CONTENT)
      throw new Error(
        'It has 2 GiB or more, which no value can hold. Filter on `length`, or leave `content` out.',
      );
    const data = readRange(descriptor, 0, file.size);
    return { kind: 'bytes', length: 1, validity: null, offsets: Int32Array.of(0, file.size), data };
  } catch (cause) {
    throw readFailure(file, cause);
  } finally {
    closeSync(descriptor);
  }
}

/** A scan shares the positions of its columns in `COLUMNS`. */
const binaryFile: FileFormat<readonly number[], null> = {
  async open({ options, schema: given }) {
    readOptions('binaryFile', {}, options);
    const schema = given ?? COLUMNS.map(({ name, dataType }) => ({ name, dataType, nullable: true }));
    const positions = schema.map(positionOf);
    return {
      schema,
      statisticsOf: (files) => ({
        rowCount: files.length,
        columns: positions.map((at) =>
          COLUMNS[at].listed ? {} : { averageLength: totalSize(files) / (files.length || 1) },
        ),
      }),
      planScan({ columns, filters }) {
        const shared = columns.map((column) => positions[column]);
        const readsContent = shared.some((at) => !COLUMNS[at].listed);
        const mayMatch = groupTest({ kind: 'and', filters }, schema);
        const passes = (file: DataFile): boolean =>
          mayMatch((column) => {
            const value = COLUMNS[positions[column]].listed?.(file);
            const bound = typeof value === 'string' ? Buffer.from(value) : value;
            return {
              rows: 1,
              nulls: 0,
              bounds: bound === undefined ? undefined : { min: bound, max: bound },
            };
          });
        let [seen, kept] = [0, 0];
        return {
          shared,
          piecesOf(file) {
            seen++;
            // As in Spark, an empty file has no row.
            if (file.size === 0 || !passes(file)) return [];
            kept++;
            return [{ piece: null, cost: readsContent ? OPENING_COST + file.size : ROW_COST }];
          },
          summary: () => `${kept} of ${seen} files`,
        };
      },
    };
  },
  *read(positions, file) {
    const columns = positions.map((at) => {
      const { dataType, listed } = COLUMNS[at];
      return listed ? batchFromRows([dataType], [[listed(file)]]).columns[0] : contentOf(file);
    });
    yield { length: 1, columns };
  },
};

export const binaryFileSource = fileSource('binaryFile', binaryFile);
