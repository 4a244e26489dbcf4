import { existsSync } from 'node:fs';
import { Config } from '../../common/config.js';
import { SparkError } from '../../common/errors.js';
import type { Table, TableStatistics } from '../../plan/table.js';
import type { Field } from '../../types/data-type.js';
import type { DataSource, OpenRequest } from '../data-source.js';
import type { FileGroup } from './discovery.js';
import type { FileFormat } from './file-format.js';
import { fileTable } from './file-table.js';
import { filesIn, listPaths } from './listing.js';
import { openFormat, type Reading } from './open-format.js';
import type { FileSplit } from './packing.js';
import { partitionValues } from './partition-values.js';
import { openPaths } from './path-table.js';
import { readSplit, surveySplit, type ScanSplit, type SharedScan, type SharedSurvey } from './reading.js';
import { readSharedOptions } from './shared-options.js';

/** What the catalog knows of a table, so that nothing has to be discovered. */
export interface StoredFiles {
  readonly description: string;
  /** The last `partitionDepth` columns are those of partitions. */
  readonly schema: readonly Field[];
  readonly partitionDepth: number;
  /** The files are those directly in the folder. */
  readonly groups: readonly (FileGroup & { readonly folder: string })[];
  readonly measured?: TableStatistics;
}

export interface FileSource extends DataSource {
  readonly holdsFiles: true;
  openStored(request: OpenRequest, stored: StoredFiles): Promise<Table>;
}

export function isFileSource(source: object): source is FileSource {
  return 'holdsFiles' in source && source.holdsFiles === true;
}

/** The data source that reads files, folders and globs of a format. */
export function fileSource<Shared, Piece>(name: string, format: FileFormat<Shared, Piece>): FileSource {
  async function readingOf(request: OpenRequest, description: string): Promise<Reading> {
    const { config = new Config() } = request;
    return { name, format, request, config, description, options: await readSharedOptions(request) };
  }
  return {
    holdsFiles: true,
    open: async (request) => openPaths(await readingOf(request, request.paths.join(', '))),
    openStored: async (request, stored) => openStored(await readingOf(request, stored.description), stored),
    survey: (shared, split) => surveySplit(format, shared as SharedSurvey, split as FileSplit),
    read: (shared, split, context) => readSplit(format, shared as SharedScan, split as ScanSplit, context),
    readSifted: (shared, split, context, sieve) =>
      readSplit(format, shared as SharedScan, split as ScanSplit, context, sieve),
    loadWriter: format.loadWriter,
  };
}

async function openStored(reading: Reading, stored: StoredFiles): Promise<Table> {
  const { options, request } = reading;
  const { schema, measured } = stored;
  if (options.basePath !== undefined) {
    const reason = `The table ${stored.description} cannot have the option \`basePath\`, since the catalog lists its partitions. Use a temporary view.`;
    throw new SparkError('INVALID_OPTIONS', reason);
  }
  const groups: FileGroup[] = [];
  for (const { values, files, folder } of stored.groups) {
    const found =
      options.recursive && existsSync(folder)
        ? filesIn(await listPaths([folder], options))
        : files.filter(options.accepts);
    if (found.length > 0) groups.push({ values, files: found });
  }
  const width = schema.length - stored.partitionDepth;
  const { opened, policy, skipped } = await openFormat(reading, filesIn({ groups }), schema.slice(0, width));
  const values = partitionValues(groups, schema.slice(width), request.semantics);
  return fileTable({
    format: reading.name,
    schema,
    dataPositions: schema.map((_, at) => (at < width ? at : undefined)),
    partitionColumns: [...schema.keys()].slice(width),
    partitions: groups.map(({ files }, at) => ({
      values: values[at],
      files: files.filter((file) => !skipped.has(file)),
    })),
    opened,
    policy,
    warnings: [...skipped.values()],
    measured,
  });
}
