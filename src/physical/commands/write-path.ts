import { join } from 'node:path';
import { semanticsOf } from '../../analyzer/environment.js';
import { noteChange } from '../../common/changes.js';
import { writing } from '../../common/commit/disk.js';
import { publish, settleFolder } from '../../common/commit/publish.js';
import { entryAt } from '../../common/commit/record.js';
import { withStaging } from '../../common/commit/staging.js';
import { notAFolder, realTarget } from '../../common/commit/target.js';
import { SparkError } from '../../common/errors.js';
import type { SaveMode } from '../../datasources/data-source.js';
import type { CommandContext } from './context.js';
import { checkColumns, checkWritable, fieldsOf, type FileLayout } from './file-layout.js';
import {
  checkSamePartitioning,
  partitionsAt,
  refuseHiddenPartitions,
  usualSpelling,
} from './partition-folders.js';
import { finalNames, stageRows, type Rows } from './stage-rows.js';
import type { StagedFile } from './write-files.js';
import { writeOptionsOf, writerFor } from './write-options.js';

interface Destination {
  readonly path: string;
  readonly mode: SaveMode;
  /** Narrows an overwrite to the partitions that it accepts. */
  readonly within?: (partition: string) => boolean;
}

/** Writes a folder of files. The query runs to its end first, so it may read the folder that it overwrites. */
export async function writePath(
  rows: Rows,
  layout: FileLayout,
  { path, mode, within }: Destination,
  context: CommandContext,
): Promise<void> {
  const { config, signal, caseSensitive } = context;
  checkColumns(layout, caseSensitive);
  refuseHiddenPartitions(layout);
  await checkWritable(layout, context);
  const isDynamic =
    writeOptionsOf(layout.format, layout.options, config).isDynamic && layout.partitionDepth > 0;
  const replacesSome = mode === 'overwrite' && (isDynamic || within !== undefined);
  const ifExists = replacesSome ? 'append' : mode;

  const target = writing(path, () => realTarget(path));
  const existing = writing(path, () => entryAt(target));
  if (existing && ifExists === 'ignore') return;
  if (existing && ifExists === 'error') {
    const reason = `${target} exists already. Use mode('overwrite') to replace it or mode('append') to add to it.`;
    throw new SparkError('PATH_ALREADY_EXISTS', reason);
  }
  if (ifExists === 'overwrite')
    context.catalog.metastore.read((records) => records.checkOverwritable(target));
  else if (existing && !existing.isDirectory()) throw notAFolder(target);

  await withStaging(target, async (staging) => {
    if (existing && ifExists === 'append') {
      // Spares running the query. What counts is the same check during the commit.
      await settleFolder(target, staging, signal);
      checkSamePartitioning(target, layout, caseSensitive);
    }
    const staged = await stageRows(rows, layout, { staging, label: target }, context);
    if (staged.length === 0 && layout.partitionDepth === 0)
      staged.push(await emptyFile(layout, staging, target, context));
    const files = finalNames(staged).map((name, at) => ({ name, staged: staged[at].path }));
    const filled = new Set(staged.map(({ partition }) => partition));
    const isReplaced = within ?? ((partition: string) => filled.has(partition));
    const beforeAppend = (): string[] => {
      checkSamePartitioning(target, layout, caseSensitive);
      const partitions = replacesSome ? partitionsAt(target, layout.partitionDepth) : [];
      return partitions.filter((partition) => isReplaced(usualSpelling(layout, partition)));
    };
    await publish({ target, staging, files, ifExists, beforeAppend, signal });
  });
  noteChange(target);
}

/** Keeps the schema of a result without rows. */
async function emptyFile(
  { format, options, columns }: FileLayout,
  staging: string,
  target: string,
  { config }: CommandContext,
): Promise<StagedFile> {
  const { factory, forFormat } = await writerFor({ format, options }, config);
  await factory.prepare?.(forFormat);
  const path = join(staging, `empty${factory.extension(forFormat)}`);
  writing(target, () => {
    const writer = factory.create(path, fieldsOf(columns), forFormat, semanticsOf(config));
    try {
      writer.close();
    } finally {
      writer.abandon();
    }
  });
  return { path, partition: '' };
}
