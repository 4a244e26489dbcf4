import { SparkError } from '../../common/errors.js';
import type { Table } from '../../plan/table.js';
import { STRING } from '../../types/data-type.js';
import type { OpenRequest } from '../data-source.js';
import { listFiles } from '../../common/files.js';
import type { CsvScan } from './convert.js';
import { readCsvOptions, SPARK_DEFAULTS, withOptions } from './options.js';
import { checkedSchema, readNames } from './schema.js';
import { planSplits } from './splits.js';
import { estimateStatistics } from './statistics.js';
import { survey } from './survey.js';

export async function openCsv(request: OpenRequest): Promise<Table> {
  const options = readCsvOptions(request.options);
  const given = request.schema && checkedSchema(request.schema);
  const { timeZone } = request.semantics;
  const description = request.paths.join(', ');
  const listed = await listFiles(request.paths);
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
  return {
    format: 'csv',
    description,
    schema,
    statistics: await estimateStatistics(files, settings, schema.length, surveyed?.rowCount),
    planScan(scan) {
      const shared: CsvScan = { settings, schema, columns: scan.columns, timeZone };
      const splits = planSplits(files, settings, surveyed?.rowStarts, scan);
      return { shared, splits, summary: `${counted(files, 'file')} in ${counted(splits, 'split')}` };
    },
  };
}

function counted({ length }: readonly unknown[], noun: string): string {
  return `${length} ${noun}${length === 1 ? '' : 's'}`;
}

function noColumns(description: string): SparkError {
  return new SparkError(
    'UNABLE_TO_INFER_SCHEMA',
    `There are no rows in ${description || 'the source'} to take columns from. Check the path, or give a schema.`,
  );
}
