import { flag, positiveInteger } from '../../common/config.js';
import { readOptions, type OptionValues } from '../../common/options.js';
import { settings } from '../../common/settings.js';

/** A table has one set of options for reading and writing, so reading accepts `compression` too. */
const declared = {
  mergeSchema: flag,
  datetimeRebaseMode: settings.parquetDatetimeRebase.format,
  int96RebaseMode: settings.parquetInt96Rebase.format,
  truncateNanoseconds: flag,
  compression: settings.parquetCompression.format,
  'parquet.block.size': positiveInteger,
};

export function readParquetOptions(given: Readonly<Record<string, string>>): OptionValues<typeof declared> {
  return readOptions('parquet', declared, given);
}
