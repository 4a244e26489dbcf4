/** The table that paths stand for. It keeps the columns that it first had, and follows the files. */
import { resolve } from 'node:path';
import { SparkError } from '../../common/errors.js';
import { localPath } from '../../common/files.js';
import { settings } from '../../common/settings.js';
import type { Table } from '../../plan/table.js';
import { isNested, sameType, STRING, type Field } from '../../types/data-type.js';
import type { CountedWarning } from '../data-source.js';
import type { Listing } from './discovery.js';
import { fileTable } from './file-table.js';
import { filesIn, isSameListing, listPaths } from './listing.js';
import { openFormat, type OpenedFormat, type Reading } from './open-format.js';
import { inferPartitionType, partitionValues } from './partition-values.js';
import { toleranceOf } from './shared-options.js';

interface Columns {
  readonly schema: readonly Field[];
  /** Positions in `schema`, outermost first. */
  readonly partitionColumns: readonly number[];
  /** What the format reads. It may include partition columns, whose values in the files are passed over. */
  readonly data: readonly Field[];
}

export async function openPaths(reading: Reading): Promise<Table> {
  const { request, options } = reading;
  // As in Spark, a schema without a path is an empty table.
  if (request.paths.length === 0 && !request.schema) {
    const reason = `The ${reading.name} source needs a path. Name a file, folder or glob, or give the option \`path\`.`;
    throw new SparkError('INVALID_OPTIONS', reason);
  }
  // The working directory may change between actions.
  const cwd = process.cwd();
  const list = (): Promise<Listing> => listPaths(request.paths, options, cwd);
  let listing = await list();
  const partitioning = partitionFields(reading, listing);
  const given = request.schema?.filter(({ name }) => find(partitioning, name, reading) < 0);
  let format = await openFormat(reading, filesIn(listing), given);
  const columns = mergeColumns(format.opened.schema, partitioning, reading);
  let table = tableOf(reading, columns, listing, format);

  async function current(config = reading.config): Promise<Table> {
    const latest = await list();
    const { corrupt, missing } = toleranceOf(options, config);
    if (
      isSameListing(listing, latest) &&
      corrupt === format.policy.corrupt &&
      missing === format.policy.missing
    )
      return table;
    checkPartitioning(reading, partitioning, latest);
    const reopened = await reopen({ ...reading, config }, columns.data, latest);
    [table, listing, format] = [tableOf(reading, columns, latest, reopened), latest, reopened];
    return table;
  }
  return Object.assign(table, { paths: request.paths.map((path) => resolve(localPath(path))), current });
}

function find(fields: readonly Field[], name: string, { request }: Reading): number {
  const keyOf = (text: string): string => (request.caseSensitive ? text : text.toLowerCase());
  return fields.findIndex((field) => keyOf(field.name) === keyOf(name));
}

/** The user's schema decides the name and type of those that it has. */
function partitionFields(reading: Reading, { columns, groups }: Listing): Field[] {
  const { schema = [] } = reading.request;
  const infers = reading.config.get(settings.partitionTypeInference);
  const fields = columns.map((column, depth): Field => {
    const named: Field | undefined = schema[find(schema, column, reading)];
    if (named && isNested(named.dataType)) {
      const reason = `\`${column}\` is in the names of the folders of ${reading.description}, so it cannot have a nested type.`;
      throw new SparkError('INVALID_PARTITION_COLUMN_DATA_TYPE', reason);
    }
    const dataType = named?.dataType ?? (infers ? inferPartitionType(groups, depth) : STRING);
    return { name: named?.name ?? column, dataType, nullable: true };
  });
  const repeated = fields.find(({ name }, at) => find(fields, name, reading) !== at);
  if (!repeated) return fields;
  const reason = `The folders of ${reading.description} name \`${repeated.name}\` at two levels. Rename one of them.`;
  throw new SparkError('COLUMN_ALREADY_EXISTS', reason);
}

/** A partition column takes the place of a namesake in the files. The others come last. */
function mergeColumns(data: readonly Field[], partitioning: readonly Field[], reading: Reading): Columns {
  const schema = [...data];
  const partitionColumns = partitioning.map((field) => {
    const namesake = find(data, field.name, reading);
    const at = namesake < 0 ? schema.length : namesake;
    schema[at] = field;
    return at;
  });
  return { schema, partitionColumns, data };
}

function checkPartitioning(reading: Reading, before: readonly Field[], listing: Listing): void {
  const { columns } = listing;
  const isSame = (name: string, at: number): boolean => name.toLowerCase() === before[at].name.toLowerCase();
  if (filesIn(listing).length === 0 || (columns.length === before.length && columns.every(isSame))) return;
  const now = columns.length === 0 ? 'no longer partitioned' : `now partitioned by (${columns.join(', ')})`;
  const reason = `${reading.description} is ${now}. Read the path again, or create the view again.`;
  throw new SparkError('INCOMPATIBLE_VIEW_SCHEMA_CHANGE', reason);
}

/**
 * Opens files that have changed so that they give the columns `data`. A format may match a schema to its files by
 * position, so where the user gave none it is first asked what they hold now.
 */
async function reopen(reading: Reading, data: readonly Field[], listing: Listing): Promise<OpenedFormat> {
  const files = filesIn(listing);
  if (reading.request.schema) return openFormat(reading, files, data);
  let fresh: OpenedFormat;
  try {
    fresh = await openFormat(reading, files, undefined);
  } catch (error) {
    if (error instanceof SparkError && error.errorClass === 'UNABLE_TO_INFER_SCHEMA')
      return openFormat(reading, files, data);
    throw error;
  }
  const found = fresh.opened.schema;
  const isKept = ({ name, dataType }: Field): boolean => {
    const at = find(found, name, reading);
    return at >= 0 && sameType(found[at].dataType, dataType);
  };
  if (data.every(isKept)) return fresh;
  const retyped = found.map((field) => data[find(data, field.name, reading)] ?? field);
  return openFormat(reading, files, [
    ...retyped,
    ...data.filter(({ name }) => find(found, name, reading) < 0),
  ]);
}

function tableOf(reading: Reading, columns: Columns, listing: Listing, format: OpenedFormat): Table {
  const { schema, partitionColumns, data } = columns;
  const { opened, policy, skipped } = format;
  const groups = listing.groups.filter(({ files }) => files.length > 0);
  const fields = partitionColumns.map((at) => schema[at]);
  const values = partitionValues(groups, fields, { ansi: true, timeZone: reading.options.timeZone });
  const dataPosition = ({ name }: Field, at: number): number =>
    opened.schema[at]?.name === data[at].name ? at : find(opened.schema, name, reading);
  return fileTable({
    format: reading.name,
    schema,
    dataPositions: schema.map((field, at) =>
      partitionColumns.includes(at) ? undefined : dataPosition(field, at),
    ),
    partitionColumns,
    partitions: groups.map(({ files }, at) => ({
      values: values[at],
      files: files.filter((file) => !skipped.has(file)),
    })),
    opened,
    policy,
    warnings: [...skipped.values(), ...strayWarnings(listing, reading.description)],
  });
}

function strayWarnings({ strays }: Listing, of: string): CountedWarning[] {
  if (strays.length === 0) return [];
  const advice = `Move ${strays[0].path} into one, or use the option recursiveFileLookup to read all files.`;
  return [{ count: strays.length, unit: 'file', of, outcome: 'skipped as lying in no partition', advice }];
}
