import type { Config } from '../../common/config.js';
import { SparkError } from '../../common/errors.js';
import { readOptions } from '../../common/options.js';
import { settings } from '../../common/settings.js';
import { withoutReadingOptions } from '../../datasources/files/shared-options.js';
import { loadFileWriter, type FileWriterFactory } from '../../datasources/writer.js';
import type { Properties } from '../../plan/statements.js';

/** The options of a write that no format sees. */
const declared = {
  maxRecordsPerFile: settings.maxRecordsPerFile.format,
  partitionOverwriteMode: settings.partitionOverwrite.format,
};

export interface WriteOptions {
  /** Infinity for no limit. */
  readonly maxRecordsPerFile: number;
  readonly isDynamic: boolean;
}

export function isWriteOption(key: string): boolean {
  return Object.keys(declared).some((name) => name.toLowerCase() === key.toLowerCase());
}

/** An option wins over the setting of the same meaning. */
export function writeOptionsOf(format: string, options: Properties, config: Config): WriteOptions {
  const entries = Object.entries(options);
  const given = readOptions(
    format,
    declared,
    Object.fromEntries(entries.filter(([key]) => isWriteOption(key))),
  );
  const most = given.maxRecordsPerFile ?? config.get(settings.maxRecordsPerFile);
  return {
    maxRecordsPerFile: most > 0 ? most : Infinity,
    isDynamic: (given.partitionOverwriteMode ?? config.get(settings.partitionOverwrite)) === 'DYNAMIC',
  };
}

/** Only a table or view, which is also read, has a use for them. */
export function refuseReadingOptions(options: Properties): void {
  const kept = withoutReadingOptions(options);
  const key = Object.keys(options).find((name) => !Object.hasOwn(kept, name));
  if (key !== undefined)
    throw new SparkError('INVALID_OPTIONS', `The option \`${key}\` is for reading. Remove it.`);
}

/** The writer of a format, and the options that are meant for it. */
export async function writerFor(
  { format, options }: { readonly format: string; readonly options: Properties },
  config: Config,
): Promise<{ factory: FileWriterFactory; forFormat: Properties }> {
  const factory = await loadFileWriter(format);
  const own = Object.fromEntries(
    Object.entries(withoutReadingOptions(options)).filter(([key]) => !isWriteOption(key)),
  );
  return { factory, forFormat: factory.withSettings?.(own, config) ?? own };
}
