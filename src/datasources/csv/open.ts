import { SparkError } from '../../common/errors.js';
import { STRING } from '../../types/data-type.js';
import type { FormatRequest, OpenFiles } from '../files/file-format.js';
import { cutAt, cutLines, type ByteRange } from '../files/text-pieces.js';
import type { CsvScan } from './convert.js';
import { readCsvOptions, SPARK_DEFAULTS, withOptions } from './options.js';
import { checkedSchema, readNames } from './schema.js';
import { estimateStatistics } from './statistics.js';
import { survey } from './survey.js';

export async function openCsv(request: FormatRequest): Promise<OpenFiles<CsvScan, ByteRange>> {
  const options = readCsvOptions(request.options);
  const given = request.schema && checkedSchema(request.schema);
  const { timeZone } = request.semantics;
  const { description, files: listed } = request;
  const files = listed.filter(({ size }) => size > 0);
  if (!given && (request.detect ? files : listed).length === 0) throw noColumns(description);

  const defaults =
    request.detect && files.length > 0
      ? await (await import('./detect.js')).detectSettings(files, options.encoding)
      : SPARK_DEFAULTS;
  const settings = withOptions(defaults, options);
  const names = given?.map(({ name }) => name) ?? (await readNames(files, settings, request.caseSensitive));
  if (request.detect && names.length === 0) throw noColumns(description);

  const infers = !given && (options.inferSchema ?? request.detect);
  const surveyed = infers ? await survey(files, settings, names.length, timeZone) : undefined;
  const schema =
    given ??
    names.map((name, column) => ({ name, dataType: surveyed?.types[column] ?? STRING, nullable: true }));
  const statistics = await estimateStatistics(files, settings, schema.length, surveyed?.rowCount);
  return {
    schema,
    statisticsOf: () => statistics,
    planScan: ({ columns }) => ({
      shared: { settings, schema, columns, timeZone },
      piecesOf: (file, size) =>
        settings.multiLine ? cutAt(file, []) : cutLines(file, size, settings.encoding),
    }),
  };
}

function noColumns(description: string): SparkError {
  return new SparkError(
    'UNABLE_TO_INFER_SCHEMA',
    `There are no rows in ${description || 'the source'} to take columns from. Check the path, or give a schema.`,
  );
}
