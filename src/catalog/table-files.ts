import { existsSync, readdirSync, renameSync, rmSync, statSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { SparkError } from '../common/errors.js';
import { isHidden, readFailure } from '../common/files.js';

/** Hidden, so that a reader of the folder around it never sees unfinished files. */
export const STAGING_PREFIX = '.firesteel-staging-';

/** A step of a commit. Doing one again, after a crash, changes nothing. */
export type FileChange = { readonly move: string; readonly to: string } | { readonly remove: string };

export function applyFileChange(change: FileChange): void {
  if ('remove' in change) rmSync(change.remove, { recursive: true, force: true, maxRetries: 3 });
  else if (existsSync(change.move)) renameSync(change.move, change.to);
}

/** A folder that is not there is empty, as a table's is before its first row. */
export function contentsOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isHidden(name));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw readFailure({ path: folder }, cause);
  }
}

export function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() === true;
}

/** The location of an external table may also be one file. */
export function dataFilesAt(location: string): string[] {
  if (isFile(location)) return [location];
  return contentsOf(location).flatMap((entry) => (entry.isDirectory() ? [] : join(location, entry.name)));
}

/** A managed folder is deleted with its table, so it must never start out with files of someone else's. */
export function checkVacant(folder: string): void {
  if (
    !existsSync(folder) ||
    (!isFile(folder) && readdirSync(folder).every((name) => name.startsWith(STAGING_PREFIX)))
  )
    return;
  const reason = `${folder} is in the way. Delete it, use another name, or make a table of it with LOCATION.`;
  throw new SparkError('LOCATION_ALREADY_EXISTS', reason);
}
