/** The `arrow` format: Arrow's IPC files, which Feather files are, and its streams. */
import type * as arrow from 'apache-arrow';
import { SparkError } from '../../common/errors.js';
import type { DataFile } from '../../common/files.js';
import { typeName, type DataType } from '../../types/data-type.js';
import { partsOf } from '../../types/parts.js';
import { loadZstd } from '../compression/codecs.js';
import type { FileFormat } from '../files/file-format.js';
import { fileSource } from '../files/file-source.js';
import type { GroupFacts } from '../row-groups/facts.js';
import type { FileFooter, GroupPiece, GroupScan, KeyOf } from '../row-groups/grouped-format.js';
import { openGrouped } from '../row-groups/open.js';
import { readGroups, type ColumnSource } from '../row-groups/scan.js';
import { BatchLoader, needsZstd } from './batch-loader.js';
import { fieldsOfArrow, typeOfArrow } from './fields.js';
import { columnOf } from './from-arrow.js';
import { arrowOptions } from './options.js';
import { holdsRows, readOutline } from './outline.js';

interface Part {
  /** Among the batches of the file's outline. */
  readonly batch: number;
  /** Of the scan's columns in the file, or -1. */
  readonly positions: readonly number[];
}

/** Intervals of one kind are stored alike, whatever their units. */
function isReadableAs(stored: DataType, wanted: DataType, keyOf: KeyOf): boolean {
  if (stored.kind !== wanted.kind) return false;
  if (stored.kind === 'decimal') return typeName(stored) === typeName(wanted);
  const namesOf = (type: DataType): string =>
    JSON.stringify(type.kind === 'struct' && type.fields.map(({ name }) => keyOf(name)));
  const parts = partsOf(wanted);
  return (
    namesOf(stored) === namesOf(wanted) &&
    partsOf(stored).every(({ dataType }, at) => isReadableAs(dataType, parts[at].dataType, keyOf))
  );
}

function readFooter(file: DataFile): FileFooter<Part, GroupFacts> {
  const { schema: stored, batches } = readOutline(file);
  const groups = batches.flatMap((batch, index) =>
    holdsRows(batch) ? [{ ...batch, index, rows: batch.header.length }] : [],
  );
  return {
    // Not before it is needed, since a given schema may leave out what has no SQL type.
    get fields() {
      return fieldsOfArrow(stored, file.path);
    },
    rows: groups.map(({ rows }) => rows),
    bind(schema, keyOf) {
      function positionOf(column: number): number {
        const { name, dataType } = schema[column];
        const at = stored.fields.findIndex((field) => keyOf(field.name) === keyOf(name));
        const own =
          at < 0 ? undefined : typeOfArrow(stored.fields[at].type as arrow.DataType, name, file.path);
        if (!own || own.kind === 'void') return -1;
        if (isReadableAs(own, dataType, keyOf)) return at;
        throw new SparkError(
          'FAILED_READ_FILE.NO_HINT',
          `The column \`${name}\` of ${file.path} is of the type ${typeName(own)}, not ${typeName(dataType)}. Read it as it is, and CAST it.`,
        );
      }
      return {
        factsOf: () => groups.map(({ rows }) => ({ rows })),
        partsOf(columns) {
          const positions = columns.map(positionOf);
          return groups.map(({ index, bodyStart, bodyEnd }) => ({
            part: { batch: index, positions },
            bytes: bodyEnd - bodyStart,
          }));
        },
      };
    },
  };
}

function sourceOf(data: arrow.Data): ColumnSource {
  let done = 0;
  return { read: (rows) => columnOf(data, (done += rows) - rows, rows), skip: (rows) => (done += rows) };
}

const arrowFormat: FileFormat<GroupScan, GroupPiece<Part>> = {
  async open(request) {
    const { mergeSchema = false } = arrowOptions(request.options);
    return openGrouped(
      { name: 'Arrow', groupsName: 'batches', mergeSchema, readFooter, averageLength: () => undefined },
      request,
    );
  },
  sifts: true,
  async *read(scan, file, pieces, context) {
    const outline = readOutline(file);
    if (needsZstd(outline)) await loadZstd();
    const loader = new BatchLoader(outline);
    yield* readGroups(scan, file, pieces, context, (descriptor, { batch, positions }) =>
      loader
        .load(descriptor, batch, positions)
        .map((data, at) => (positions[at] < 0 ? undefined : sourceOf(data))),
    );
  },
  loadWriter: async () => (await import('./writer.js')).arrowWriter,
};

export const arrowSource = fileSource('arrow', arrowFormat);
