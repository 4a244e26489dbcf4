/** JSON files: a record on each line, or documents. */
import type { Batch } from '../../columnar/column.js';
import { SparkError } from '../../common/errors.js';
import { totalSize, type DataFile } from '../../common/files.js';
import { corruptFieldOf } from '../../functions/json/convert.js';
import { jsonWriter } from '../../functions/json/write.js';
import type { StructType } from '../../types/data-type.js';
import { asNullable } from '../../types/parts.js';
import type { ReadContext } from '../data-source.js';
import type { Cutter, FormatRequest, OpenFiles } from '../files/file-format.js';
import { fileSource } from '../files/file-source.js';
import { cutAt, cutLines, joinRanges, type ByteRange } from '../files/text-pieces.js';
import { lineExtension, lineWriter } from '../line-writer.js';
import { checkStorable } from '../output-file.js';
import type { FileWriterFactory } from '../writer.js';
import { inferSchema, surveyRecords, type Findings } from './infer.js';
import { layoutOf } from './layout.js';
import { readSettings, type JsonSettings } from './options.js';
import { MULTI_LINE_ADVICE, readRecords } from './read.js';
import { RecordSource } from './records.js';

interface JsonScan {
  readonly settings: JsonSettings;
  /** The fields that are read. As in Spark, no other can make a record malformed by its type. */
  readonly type: StructType;
  /** Positions in `type`. */
  readonly columns: readonly number[];
}

/** For estimating the rows from the size of the files. */
const BYTES_PER_FIELD = 16;

function cutterFor(settings: JsonSettings): Cutter<ByteRange> {
  return (file, size) => {
    const isCut = file.size > size && settings.lineSep === undefined && layoutOf(file, settings) === 'lines';
    return isCut ? cutLines(file, size, settings.encoding) : cutAt(file, []);
  };
}

function sourceOf(settings: JsonSettings, file: DataFile, ranges: readonly ByteRange[]): RecordSource {
  return new RecordSource(joinRanges(file, ranges), settings, layoutOf(file, settings));
}

/** Which records are malformed depends on the fields that are read, so without any the answer would mislead. */
function refuseCorruptColumnAlone(
  { type, settings }: JsonScan,
  description: string,
  isOnlyColumn: boolean,
): void {
  if (type.fields.length !== 1 || corruptFieldOf(type, settings) < 0) return;
  const advice = isOnlyColumn
    ? `No record there is a JSON object. ${settings.multiLine || settings.detect ? '' : MULTI_LINE_ADVICE}`
    : 'Select another column too, or cache the DataFrame first.';
  const reason = `A query cannot read only the column \`${type.fields[0].name}\` of ${description}. ${advice}`;
  throw new SparkError('UNSUPPORTED_FEATURE.QUERY_ONLY_CORRUPT_RECORD_COLUMN', reason.trimEnd());
}

async function open(request: FormatRequest): Promise<OpenFiles<JsonScan, ByteRange>> {
  const settings = readSettings(request.options, request.semantics.timeZone, request.detect);
  const piecesOf = cutterFor(settings);
  const given = request.schema ?? (await inferSchema(request, settings, piecesOf));
  const { fields } = asNullable({ kind: 'struct', fields: given }) as StructType;
  return {
    schema: fields,
    statisticsOf: (files) => ({
      rowCount: Math.ceil(totalSize(files) / (BYTES_PER_FIELD * Math.max(1, fields.length))),
      columns: fields.map(() => ({})),
    }),
    planScan(scan) {
      corruptFieldOf({ kind: 'struct', fields }, settings);
      const wanted = [...new Set(scan.columns)];
      const shared: JsonScan = {
        settings,
        type: { kind: 'struct', fields: wanted.map((column) => fields[column]) },
        columns: scan.columns.map((column) => wanted.indexOf(column)),
      };
      refuseCorruptColumnAlone(shared, request.description, fields.length === 1 && !request.schema);
      return { shared, piecesOf };
    },
  };
}

function survey(settings: JsonSettings, file: DataFile, ranges: readonly ByteRange[]): Promise<Findings> {
  return surveyRecords(sourceOf(settings, file, ranges));
}

async function* read(
  scan: JsonScan,
  file: DataFile,
  ranges: readonly ByteRange[],
  context: ReadContext,
): AsyncGenerator<Batch> {
  for await (const { length, columns } of readRecords(
    sourceOf(scan.settings, file, ranges),
    scan.type,
    context,
  ))
    yield { length, columns: scan.columns.map((column) => columns[column]) };
}

const writer: FileWriterFactory = {
  extension: (options) => lineExtension('.json', readSettings(options, 'UTC')),
  check(fields, options) {
    jsonWriter({ kind: 'struct', fields }, readSettings(options, 'UTC'));
    checkStorable('json', fields, () => true);
  },
  create(path, fields, options, { timeZone }) {
    this.check(fields, options);
    const settings = readSettings(options, timeZone);
    return lineWriter(path, fields, jsonWriter({ kind: 'struct', fields }, settings), settings);
  },
};

export const jsonSource = fileSource('json', { open, survey, read, loadWriter: async () => writer });
