/** A table reads all its files with its own options, so a write must give it files that those options fit. */
import { semanticsOf } from '../../analyzer/environment.js';
import type { TableEntry } from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import { SparkError } from '../../common/errors.js';
import { readSharedOptions } from '../../datasources/files/shared-options.js';
import type { Insertion, Properties } from '../../plan/statements.js';
import type { CommandContext } from './context.js';
import { holdsFiles } from './save-to-source.js';
import { finalNames } from './stage-rows.js';
import { isWriteOption, refuseReadingOptions, writerFor } from './write-options.js';

/** The table with the options of one `df.write` added. What that says of the table must be true of it. */
export async function withOptionsOf(
  { format, options = {} }: Insertion,
  table: TableEntry,
  context: CommandContext,
): Promise<TableEntry> {
  const label = quoted(table.database, table.name);
  if (format !== undefined && format.toLowerCase() !== table.format) {
    const reason = `The format of ${label} is ${table.format}, not ${format}. Leave it out.`;
    throw new SparkError('TABLE_DEFINITION_MISMATCH', reason);
  }
  const isFiles = await holdsFiles(table.format, context);
  const own = byLowerCase(table.options);
  const differing = Object.entries(options).filter(([key, value]) => own.get(key.toLowerCase()) !== value);
  if (isFiles) refuseReadingOptions(Object.fromEntries(differing));
  // A file tells its own compression. Another source's options say where the table is.
  const isFree = (key: string): boolean =>
    isFiles ? table.format === 'parquet' || isWriteOption(key) || key === 'compression' : !own.has(key);
  for (const [key] of differing) {
    if (isFree(key.toLowerCase())) continue;
    const reason = `${label} is not read with this value of the option \`${key}\`, so its rows cannot be written that way. Leave it out.`;
    throw new SparkError('INVALID_OPTIONS', reason);
  }
  const given = byLowerCase(options);
  const kept = Object.entries(table.options).filter(([key]) => !given.has(key.toLowerCase()));
  return { ...table, options: { ...Object.fromEntries(kept), ...options } };
}

/** Where options choose among the files of a folder, new files must be chosen, and an overwrite would take others. */
export async function checkChoiceOfFiles(
  table: TableEntry,
  overwrites: boolean,
  { config }: CommandContext,
): Promise<void> {
  const refuse = (fault: string): never => {
    const reason = `${quoted(table.database, table.name)} ${fault}. Make it without that, or write to its folder with df.write.`;
    throw new SparkError('UNSUPPORTED_INSERT.NOT_ALLOWED', reason);
  };
  const { basePath, recursive, accepts } = await readSharedOptions({
    ...table,
    semantics: semanticsOf(config),
  });
  if (basePath !== undefined) refuse('takes values from the folders above it, by the option `basePath`');
  const own = byLowerCase(table.options);
  const filter = ['pathGlobFilter', 'modifiedBefore', 'modifiedAfter']
    .filter((key) => own.has(key.toLowerCase()))
    .map((key) => `\`${key}\``)
    .join(' and ');
  if (overwrites && recursive) refuse('cannot be overwritten, since it has the option `recursiveFileLookup`');
  if (filter === '') return;
  if (overwrites) refuse(`cannot be overwritten, since it reads only some files, chosen by ${filter}`);
  const { factory, forFormat } = await writerFor(table, config);
  const [path] = finalNames([{ path: `new${factory.extension(forFormat)}`, partition: '' }]);
  if (!accepts({ path, size: 0, modified: Date.now() }))
    refuse(`would not read the new files, since it chooses its files by ${filter}`);
}

function byLowerCase(options: Properties): Map<string, string> {
  return new Map(Object.entries(options).map(([key, value]) => [key.toLowerCase(), value]));
}
