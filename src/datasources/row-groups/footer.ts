import { closeSync } from 'node:fs';
import { messageOf, SparkError } from '../../common/errors.js';
import { openUnchanged, readFailure, type DataFile } from '../../common/files.js';

/** Opens the file for `read`, and names it in any error. */
export function inspectFooter<Footer>(
  file: DataFile,
  format: string,
  read: (descriptor: number) => Footer,
): Footer {
  const descriptor = openUnchanged(file);
  try {
    return read(descriptor);
  } catch (cause) {
    if (cause instanceof SparkError) throw readFailure(file, cause);
    const reason = `Cannot read ${file.path} as ${format}. ${messageOf(cause)}`;
    throw new SparkError('FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER', reason, { cause });
  } finally {
    closeSync(descriptor);
  }
}
