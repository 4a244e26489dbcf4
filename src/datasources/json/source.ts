/** Files with one JSON value on each line. */
import { batchFromRows } from '../../columnar/builder.js';
import type { Batch } from '../../columnar/column.js';
import { SparkError } from '../../common/errors.js';
import { readFailure, totalSize, type DataFile } from '../../common/files.js';
import { readText, wholeFile, type FilePiece } from '../../common/text-files.js';
import { CORRUPT_RECORD, jsonReader, malformedRecord } from '../../functions/json/convert.js';
import { inferType, mergeTypes, settleType } from '../../functions/json/infer.js';
import { readJsonOptions, type JsonOptions } from '../../functions/json/options.js';
import { parseJson } from '../../functions/json/syntax.js';
import { jsonWriter } from '../../functions/json/write.js';
import {
  STRING,
  structType,
  VOID,
  type DataType,
  type Field,
  type StructType,
} from '../../types/data-type.js';
import { asNullable } from '../../types/parts.js';
import type { Value } from '../../types/value.js';
import type { FormatRequest, OpenFiles } from '../files/file-format.js';
import { fileSource } from '../files/file-source.js';
import { cutLines, joinRanges, type ByteRange } from '../files/text-pieces.js';
import { lineWriter } from '../line-writer.js';
import { checkStorable } from '../output-file.js';
import type { FileWriterFactory } from '../writer.js';

interface JsonScan {
  readonly options: JsonOptions;
  readonly type: StructType;
  readonly columns: readonly number[];
}

/** For estimating the rows from the size of the files. */
const BYTES_PER_FIELD = 16;

/** The lines of a piece, some at a time. */
async function* linesOf(piece: FilePiece): AsyncGenerator<string[]> {
  const decoder = new TextDecoder();
  let unfinished = '';
  for await (const { bytes } of readText(piece, undefined)) {
    const lines = decoder.decode(bytes, { stream: true }).split(/[\r\n]/);
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop()!;
    yield lines;
  }
  yield [unfinished + decoder.decode()];
}

function inFile<T>(file: DataFile, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw readFailure(file, cause);
  }
}

function typeOfLine(line: string, options: JsonOptions): DataType {
  if (line.trim() === '') return VOID;
  const json = parseJson(line, options);
  const type = json === undefined ? STRING : inferType(json, options);
  const row = type.kind === 'array' ? type.element : type;
  if (row.kind === 'struct' || row.kind === 'void') return row;
  if (options.mode === 'FAILFAST') throw malformedRecord(line);
  return options.mode === 'DROPMALFORMED'
    ? VOID
    : structType([[options.columnNameOfCorruptRecord ?? CORRUPT_RECORD, STRING]]);
}

async function inferSchema(
  files: readonly DataFile[],
  options: JsonOptions,
  description: string,
): Promise<readonly Field[]> {
  if (files.length === 0) {
    throw new SparkError(
      'UNABLE_TO_INFER_SCHEMA',
      `There is no JSON file in ${description}. Check the path, or give a schema.`,
    );
  }
  let type: DataType = VOID;
  for (const file of files) {
    for await (const lines of linesOf(wholeFile(file))) {
      type = inFile(file, () => lines.map((line) => typeOfLine(line, options)).reduce(mergeTypes, type));
    }
  }
  const settled = settleType(type, options);
  return settled?.kind === 'struct' ? settled.fields : [];
}

async function open(request: FormatRequest): Promise<OpenFiles<JsonScan, ByteRange>> {
  const options = readJsonOptions(request.options, request.semantics.timeZone);
  const type = asNullable({
    kind: 'struct',
    fields: request.schema ?? (await inferSchema(request.files, options, request.description)),
  }) as StructType;
  return {
    schema: type.fields,
    statisticsOf: (files) => ({
      rowCount: Math.ceil(totalSize(files) / (BYTES_PER_FIELD * Math.max(1, type.fields.length))),
      columns: type.fields.map(() => ({})),
    }),
    planScan: ({ columns }) => ({ shared: { options, type, columns }, piecesOf: cutLines }),
  };
}

async function* read(
  { options, type, columns }: JsonScan,
  file: DataFile,
  ranges: readonly ByteRange[],
): AsyncGenerator<Batch> {
  const readLine = jsonReader(type, options, true);
  const types = columns.map((column) => type.fields[column].dataType);
  for await (const lines of linesOf(joinRanges(file, ranges))) {
    const rows = inFile(file, () => lines.flatMap(readLine) as Value[][]);
    if (rows.length > 0)
      yield batchFromRows(
        types,
        rows.map((row) => columns.map((column) => row[column])),
      );
  }
}

const writer: FileWriterFactory = {
  extension: () => '.json',
  check(fields, options) {
    readJsonOptions(options, 'UTC');
    checkStorable('json', fields, () => true);
  },
  create(path, fields, options, { timeZone }) {
    this.check(fields, options);
    const lineOf = jsonWriter({ kind: 'struct', fields }, readJsonOptions(options, timeZone));
    return lineWriter(path, fields, lineOf);
  },
};

export const jsonSource = fileSource('json', { open, read, loadWriter: async () => writer });
