import {
  accessSync,
  constants,
  existsSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  type Dirent,
} from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { flushFolders, writing } from '../common/commit/disk.js';
import { entryAt, OWN_PREFIX } from '../common/commit/record.js';
import { STAGING_PREFIX, UNFINISHED } from '../common/commit/staging.js';
import { messageOf, SparkError } from '../common/errors.js';
import { isHidden, readFailure } from '../common/files.js';

/** A data file between its move into a table's folder and the commit. */
const UNCOMMITTED_FILE = /^\.(part-\d{13}-\d{5,}-[\da-f-]{36}(?!.*\.crc$)|_SUCCESS\.tmp$)/;

export function hiddenPath(path: string): string {
  return join(dirname(path), `.${basename(path)}${UNFINISHED}`);
}

/** A step of a commit. Doing them all again, after a crash, changes nothing. */
export type FileChange = { readonly move: string; readonly to: string } | { readonly remove: string };

const REMOVAL = { recursive: true, force: true, maxRetries: 3 };

function pathsOf(change: FileChange): string[] {
  return 'remove' in change ? [change.remove] : [change.move, change.to];
}

function withPaths(change: FileChange, convert: (path: string) => string): FileChange {
  return 'remove' in change
    ? { remove: convert(change.remove) }
    : { move: convert(change.move), to: convert(change.to) };
}

/** Paths in the warehouse are stored relative to it, so that a copy finishes its own commit, not the original's. */
export function toStored(change: FileChange, warehouse: string): FileChange {
  return withPaths(change, (path) => (path.startsWith(warehouse + sep) ? relative(warehouse, path) : path));
}

export function fromStored(change: FileChange, warehouse: string): FileChange {
  return withPaths(change, (path) => resolve(warehouse, path));
}

export function concerns(change: FileChange, folder: string): boolean {
  return pathsOf(change).some(
    (path) => (path + sep).startsWith(folder + sep) || folder.startsWith(path + sep),
  );
}

export function applyFileChanges(changes: readonly FileChange[]): void {
  for (const change of changes) {
    try {
      apply(change);
    } catch (cause) {
      throw changes.some(showsNewFile) ? unfinishedWrite(change, cause) : cause;
    }
  }
  flushFolders(changes.flatMap(pathsOf).map((path) => dirname(path)));
}

function apply(change: FileChange): void {
  if ('remove' in change) rmSync(change.remove, REMOVAL);
  else if (existsSync(change.move)) {
    if (holdsOnlyLeftovers(change.to)) rmSync(change.to, REMOVAL);
    renameSync(change.move, change.to);
  }
}

function unfinishedWrite(change: FileChange, cause: unknown): SparkError {
  const step = 'remove' in change ? `delete ${change.remove}` : `rename ${change.move} to ${change.to}`;
  const reason =
    `A committed write is unfinished, since Firesteel cannot ${step} (${messageOf(cause)}). ` +
    'Remove the cause or do that step yourself, and the next use of the warehouse finishes the write. ' +
    'Until then its table cannot be read, and nothing in the warehouse can be changed.';
  return new SparkError('METASTORE_FAILED', reason, { cause });
}

export function showsNewFile(change: FileChange): boolean {
  return 'move' in change && UNCOMMITTED_FILE.test(basename(change.move));
}

/** Before the commit, while failing still changes nothing. */
export function checkRemovable(path: string): void {
  const entry = entryAt(path);
  if (entry) writing(path, () => accessSync(entry.isDirectory() ? path : dirname(path), constants.W_OK));
}

/** Only for the holder of the metastore's lock, who knows that none but its `own` will ever be committed. */
export function removeUncommittedFiles(folder: string, own: readonly string[]): void {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  for (const path of names.filter((name) => UNCOMMITTED_FILE.test(name)).map((name) => join(folder, name)))
    if (!own.includes(path)) rmSync(path, { force: true });
}

/** What must go for `folder` to hold only the files that are being added as `paths`. None of them lies in it. */
export function entriesBeside(folder: string, paths: readonly string[]): string[] {
  const added = new Set(paths.flatMap((path) => [path, hiddenPath(path)]));
  const ways = new Set<string>();
  for (const path of paths) for (let way = dirname(path); !ways.has(way); way = dirname(way)) ways.add(way);
  const below = (parent: string): string[] =>
    readdirSync(parent).flatMap((name) => {
      const path = join(parent, name);
      return ways.has(path) ? below(path) : added.has(path) || name.startsWith(OWN_PREFIX) ? [] : [path];
    });
  return below(folder);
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

/** Whether it is a folder with nothing in it but what writes keep hidden, and the partition folders made for that. */
function holdsOnlyLeftovers(folder: string): boolean {
  if (!entryAt(folder)?.isDirectory()) return false;
  return readdirSync(folder).every(
    (name) =>
      name.startsWith(STAGING_PREFIX) ||
      UNCOMMITTED_FILE.test(name) ||
      (name.includes('=') && holdsOnlyLeftovers(join(folder, name))),
  );
}

/** A managed folder is deleted with its table, so it must never start out with files of someone else's. */
export function checkVacant(folder: string): void {
  if (!existsSync(folder) || holdsOnlyLeftovers(realpathSync(folder))) return;
  const reason = `${folder} is in the way. Delete it, use another name, or make a table of it with LOCATION.`;
  throw new SparkError('LOCATION_ALREADY_EXISTS', reason);
}
