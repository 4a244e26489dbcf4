import { encodeUtf8 } from '../../columnar/bytes.js';
import { layoutOf } from '../../columnar/column.js';
import { SparkError } from '../../common/errors.js';
import type { DataFile } from '../../common/files.js';
import { cellParser } from '../../functions/csv/cell-parsers.js';
import { corruptFieldOf } from '../../functions/json/convert.js';
import { DATE, isNumeric, STRING, TIMESTAMP, TIMESTAMP_NTZ, type Field } from '../../types/data-type.js';
import type { FormatRequest, OpenFiles } from '../files/file-format.js';
import { CORRUPT_RECORD, type CsvScan, type Spelling } from './convert.js';
import { detectLayout, type Layout } from './detect.js';
import { infer, type Inference } from './infer.js';
import { readCsvOptions, settingsOf, type CsvSettings } from './options.js';
import { cutTable } from './pieces.js';
import type { CsvRange } from './read-rows.js';
import { skippedLength } from './sample.js';
import { checkedSchema, readNames } from './schema.js';
import { estimateStatistics } from './statistics.js';

interface CsvTable extends Partial<Omit<Inference, 'types'>> {
  /** What the options alone say. */
  readonly base: CsvSettings;
  readonly settings: CsvSettings;
  readonly schema: readonly Field[];
  /** The position of the column that takes the text of malformed rows, or -1. */
  readonly corrupt: number;
  tableStartOf(file: DataFile): number;
}

const PATTERN_OPTIONS: Partial<Record<string, keyof Spelling>> = {
  date: 'dateFormat',
  timestamp: 'timestampFormat',
};

export async function openCsv(request: FormatRequest): Promise<OpenFiles<CsvScan, CsvRange>> {
  const {
    base,
    settings,
    schema,
    corrupt,
    tableStartOf,
    spellings = [],
    rowCounts,
    rowStarts,
  } = await describe(request);
  const fields = schema.filter((_, at) => at !== corrupt);
  const cellOf = (at: number): number =>
    at === corrupt ? CORRUPT_RECORD : corrupt >= 0 && at > corrupt ? at - 1 : at;
  return {
    schema,
    detectedOptions: detectedOptions(base, settings, fields, spellings),
    statisticsOf(files) {
      const counted = rowCounts && files.reduce((sum, file) => sum + (rowCounts.get(file) ?? 0), 0);
      const { rowCount, columns } = estimateStatistics(files, tableStartOf, settings, fields.length, counted);
      return { rowCount, columns: schema.map((_, at) => columns[cellOf(at)] ?? {}) };
    },
    planScan({ columns }) {
      if (columns.length === 1 && columns[0] === corrupt) throw onlyCorrupt(schema[corrupt].name);
      return {
        shared: {
          settings,
          fields,
          spellings,
          columns: columns.map(cellOf),
          caseSensitive: request.caseSensitive,
          hasOwnNames: request.schema !== undefined,
        },
        piecesOf: (file, size) => cutTable(file, size, settings, tableStartOf(file), rowStarts?.get(file)),
      };
    },
  };
}

async function describe(request: FormatRequest): Promise<CsvTable> {
  const { detect, description, caseSensitive } = request;
  const given = readCsvOptions(request.options);
  const base: CsvSettings = {
    ...(detect && { detected: true, mode: 'FAILFAST' }),
    ...settingsOf(given, request.semantics.timeZone),
  };
  // A pattern or zone that makes no sense is better refused here than in a task.
  for (const type of [DATE, TIMESTAMP, TIMESTAMP_NTZ]) cellParser(type, base);
  const files = request.files.filter(({ size }) => size > 0);
  const known = request.schema && checkedSchema(request.schema);
  const corrupt = known ? corruptFieldOf({ kind: 'struct', fields: known }, base) : -1;
  const fields = known?.filter((_, at) => at !== corrupt);
  const layout =
    (given.inferSchema ?? detect) && files.length > 0
      ? detectLayout(files, base, given, fields?.length)
      : undefined;
  const tableStartOf = (file: DataFile): number =>
    layout ? (layout.tableStarts.get(file) ?? 0) : skippedLength(file, base);
  const settings = layout?.settings ?? base;
  if (known && fields) {
    // The catalog keeps the schema that was inferred for a table, but not how its files spell things.
    const needsSurvey = layout && !isPlain(layout, fields, base);
    const names = fields.map(({ name }) => name);
    const inferred = needsSurvey
      ? await infer(request, layout, given, names, settings.header ? names : undefined)
      : undefined;
    return { base, settings, ...inferred, schema: known, corrupt, tableStartOf };
  }
  if ((detect ? files : request.files).length === 0) throw noColumns(description);
  const { cells, names } = await readNames(files, tableStartOf, settings, caseSensitive);
  if (detect && names.length === 0) throw noColumns(description);
  const header = settings.header ? cells : undefined;
  const inferred =
    layout && names.length > 0 ? await infer(request, layout, given, names, header) : undefined;
  const schema = names.map((name, at) => ({ name, dataType: inferred?.types[at] ?? STRING, nullable: true }));
  return { base, settings, ...inferred, schema, corrupt, tableStartOf };
}

/** Whether the sample has Spark's separator and spellings, and no quote or line break inside a cell. */
function isPlain({ settings, sample }: Layout, fields: readonly Field[], base: CsvSettings): boolean {
  const isPlainColumn = ({ dataType }: Field, column: number): boolean => {
    const cells = sample.flatMap((row) => row[column] ?? []);
    if (layoutOf(dataType) === 'bytes') return !cells.some((cell) => /["\r\n]/.test(cell));
    const parse = cellParser(dataType, base);
    return cells.map(encodeUtf8).every((bytes) => parse(bytes, 0, bytes.length) !== undefined);
  };
  return settings.separator === base.separator && fields.every(isPlainColumn);
}

/** The options that a writer would need besides those given, to spell rows as the files do. */
function detectedOptions(
  base: CsvSettings,
  found: CsvSettings,
  fields: readonly Field[],
  spellings: readonly (Spelling | undefined)[],
): Record<string, string> {
  const options: Record<string, string> = {};
  if (found.separator !== base.separator) options.sep = found.separator;
  if (found.escape !== base.escape) options.escape = found.escape;
  if (found.ignoreLeadingWhiteSpace && !base.ignoreLeadingWhiteSpace)
    options.ignoreLeadingWhiteSpace = 'true';
  fields.forEach(({ dataType }, at) => {
    const option = isNumeric(dataType) ? 'decimalMark' : PATTERN_OPTIONS[dataType.kind];
    const value = option && spellings[at]?.[option];
    if (option && value && value !== base[option]) options[option] = value;
  });
  return options;
}

function noColumns(description: string): SparkError {
  return new SparkError(
    'UNABLE_TO_INFER_SCHEMA',
    `There are no rows in ${description || 'the source'} to take columns from. Check the path, or give a schema.`,
  );
}

function onlyCorrupt(name: string): SparkError {
  return new SparkError(
    'UNSUPPORTED_FEATURE.QUERY_ONLY_CORRUPT_RECORD_COLUMN',
    `A row is judged by the columns that the query reads, and this one reads only \`${name}\`. Select the others too.`,
  );
}
