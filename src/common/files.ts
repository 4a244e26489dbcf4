import { closeSync, fstatSync, openSync, readdirSync, readSync, statSync, type Stats } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { listCommitted } from './commit/reading.js';
import { messageOf, SparkError, unsupported } from './errors.js';
import { samePathAdvice } from './surroundings.js';
import { didYouMean } from './suggest.js';

/** A file as it was when it was listed. Plain data, so it travels to workers. */
export interface DataFile {
  readonly path: string;
  readonly size: number;
  /** Milliseconds since the epoch. */
  readonly modified: number;
}

/** A file or folder, after following links. */
export interface Entry {
  readonly path: string;
  readonly stats: Stats;
}

const URL_SCHEME = /^([a-z][a-z0-9+.-]+):\/\//i;
const GLOB_SYNTAX = /[*?[{]/;
const READ_AGAIN = 'Run the query again, or make the RDD again, to see the files as they are now.';

/** What becomes of a folder that lies among the files of a listed folder. */
export type InnerFolders = 'skip' | 'refuse';

/** The data files that files, folders and globs stand for, with absolute paths, in the order of those paths. */
export async function listFiles(paths: readonly string[], inner: InnerFolders = 'skip'): Promise<DataFile[]> {
  const local = paths.map((path) => localPath(path));
  return listCommitted(local, async () => {
    const roots = await Promise.all(local.map((path) => expandPath(path)));
    return roots
      .flat()
      .flatMap((root) => filesAt(root, inner))
      .sort(byPath);
  });
}

export function byPath(a: Pick<DataFile, 'path'>, b: Pick<DataFile, 'path'>): number {
  return a.path < b.path ? -1 : a.path > b.path ? 1 : 0;
}

export function totalSize(files: readonly DataFile[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

/** Of at least one file. */
export function largestFile(files: readonly DataFile[]): DataFile {
  return files.reduce((largest, file) => (file.size > largest.size ? file : largest));
}

/** A path or a `file:` URL as a path. `doing` is for the error that any other URL gets. */
export function localPath(path: string, doing: 'reading from' | 'writing to' = 'reading from'): string {
  if (path === '') throw new SparkError('PATH_NOT_FOUND', 'The path is empty. Name a file, folder or glob.');
  if (/^file:\/(?!\/[^/])/i.test(path)) return fileURLToPath(path.replace(/[?#]/g, encodeURIComponent));
  // Only the scheme is repeated, since the rest of a URL may hold a password.
  const scheme = URL_SCHEME.exec(path)?.[1];
  if (scheme)
    throw unsupported(
      `${doing} ${scheme}:// URLs`,
      doing === 'writing to' ? 'Name a local folder.' : 'Copy the data to a local folder first.',
    );
  return path;
}

/** What a local path or glob names, with absolute paths. It fails if that is nothing. */
export async function expandPath(path: string, cwd = process.cwd()): Promise<Entry[]> {
  const absolute = resolve(cwd, path);
  // What exists under the very name wins, so that `report [final].csv` is no glob.
  const entry = entryIfPresent(absolute);
  if (entry) return [entry];
  const isGlob = GLOB_SYNTAX.test(path);
  const matches = isGlob ? await expandGlob(path, cwd) : [];
  if (matches.length === 0) throw await pathNotFound(absolute, isGlob);
  const spelledOut = new Set(absolute.split(sep));
  return matches
    .filter((match) => match.split(sep).every((name) => spelledOut.has(name) || !isHidden(name)))
    .map(entryAt);
}

/** Parentheses are plain characters in Spark's globs. */
export function withPlainParentheses(glob: string): string {
  return glob.replace(/(?<!\\)[()]/g, '\\$&');
}

async function expandGlob(pattern: string, cwd: string): Promise<string[]> {
  const { glob } = await import('tinyglobby');
  const options = { cwd, absolute: true, onlyFiles: false, expandDirectories: false };
  const found = new Set((await glob(withPlainParentheses(pattern), options)).map((match) => resolve(match)));
  // `**` matches a folder as well as what is in it, which must not be read twice.
  const parents = new Set([...found].map((match) => dirname(match)));
  return [...found].filter((match) => !parents.has(match));
}

/** What is in a folder and not hidden. A promise for each entry would take several times as long. */
export function entriesOf(folder: string): Entry[] {
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch (cause) {
    throw readFailure({ path: folder }, cause);
  }
  return names.filter((name) => !isHidden(name)).map((name) => entryAt(join(folder, name)));
}

function entryAt(path: string): Entry {
  try {
    return { path, stats: statSync(path) };
  } catch (cause) {
    throw readFailure({ path }, cause);
  }
}

/** As in Spark, a folder stands for the files directly in it. */
function filesAt(root: Entry, inner: InnerFolders): DataFile[] {
  if (!root.stats.isDirectory()) return [dataFile(root)];
  const folder = root.path;
  const entries = entriesOf(folder);
  const partition = entries.find(({ path, stats }) => stats.isDirectory() && basename(path).includes('='));
  if (partition) {
    throw unsupported(
      `partition folders such as ${partition.path}`,
      `The glob ${join(folder, '*')} reads the files in them, without the column that their names hold.`,
    );
  }
  const files = entries.filter(({ stats }) => !stats.isDirectory());
  if (files.length === 0 && entries.length > 0) {
    throw unsupported(
      `reading ${folder}, which holds only folders`,
      `Use the glob ${join(folder, '*')} to read the files in them.`,
    );
  }
  const nested = entries.find(({ stats }) => stats.isDirectory());
  if (nested && inner === 'refuse') {
    throw unsupported(
      `reading ${folder}, which holds the folder ${basename(nested.path)} among its files`,
      `Use the glob ${join(folder, '**')} to read all files below it, or a narrower glob.`,
    );
  }
  return files.map(dataFile);
}

/** Markers and checksums such as `_SUCCESS` and `.part-0.crc`, but not the partition folder `_id=1`. */
export function isHidden(name: string): boolean {
  return name.startsWith('.') || (name.startsWith('_') && !name.includes('='));
}

export function dataFile({ path, stats }: Entry): DataFile {
  if (stats.isFile()) return { path, size: stats.size, modified: stats.mtimeMs };
  throw unsupported(`reading ${path}, which is a pipe or a device`, 'Save the data to a file first.');
}

function isMissing(error: unknown): boolean {
  const { code } = (error ?? {}) as NodeJS.ErrnoException;
  return code === 'ENOENT' || code === 'ENOTDIR';
}

export function isDiskFull(error: unknown): boolean {
  const { code } = (error ?? {}) as NodeJS.ErrnoException;
  return code === 'ENOSPC' || code === 'EDQUOT' || code === 'EFBIG';
}

export function entryIfPresent(path: string): Entry | undefined {
  try {
    return { path, stats: statSync(path) };
  } catch (cause) {
    if (isMissing(cause)) return undefined;
    throw readFailure({ path }, cause);
  }
}

/** Suggests neighbours of the first part of the path that is not there. */
async function pathNotFound(path: string, isGlob: boolean): Promise<SparkError> {
  let missing = path;
  while (dirname(missing) !== missing && !entryIfPresent(dirname(missing))) missing = dirname(missing);
  const neighbours = await readdir(dirname(missing)).catch(() => []);
  const fault = isGlob ? 'Nothing matches' : 'There is no file or folder';
  const suggestion = didYouMean(basename(missing), neighbours) || ' Check the path.';
  return new SparkError('PATH_NOT_FOUND', `${fault} ${path}.${suggestion}`);
}

/** A descriptor of the file, which the caller closes. Offsets planned for another version would read nonsense. */
export function openUnchanged(file: DataFile): number {
  let descriptor: number;
  try {
    descriptor = openSync(file.path, 'r');
  } catch (cause) {
    throw readFailure(file, cause);
  }
  const { size, mtimeMs } = fstatSync(descriptor);
  if (size === file.size && mtimeMs === file.modified) return descriptor;
  closeSync(descriptor);
  throw new SparkError(
    'FAILED_READ_FILE.NO_HINT',
    `${file.path} has changed since it was listed. ${READ_AGAIN}`,
  );
}

let bytesRead = 0;

/** What this thread has read from files so far. */
export function bytesReadSoFar(): number {
  return bytesRead;
}

/** Exactly `length` bytes from `position`, at the start of `into` if that is given and long enough. */
export function readRange(
  descriptor: number,
  position: number,
  length: number,
  into?: Uint8Array,
): Uint8Array {
  const bytes = into && into.length >= length ? into.subarray(0, length) : new Uint8Array(length);
  for (let filled = 0; filled < length;) {
    const count = readSync(descriptor, bytes, filled, Math.min(length - filled, 2 ** 30), position + filled);
    if (count === 0) throw new Error(`The file ends before byte ${position + length}; it may be cut short.`);
    filled += count;
  }
  bytesRead += length;
  return bytes;
}

/** What to throw for anything that goes wrong while reading a file. It names the file, and only once. */
export function readFailure({ path }: Pick<DataFile, 'path'>, cause: unknown): SparkError {
  if (
    cause instanceof SparkError &&
    /^(FAILED_READ_FILE|UNSUPPORTED_FEATURE|INCONSISTENT_BEHAVIOR|PARQUET_TYPE)/.test(cause.errorClass)
  ) {
    if (cause.reason.includes(path)) return cause;
    return new SparkError(cause.errorClass, `Cannot read ${path}. ${cause.reason}`, { cause });
  }
  if (isMissing(cause)) {
    return new SparkError(
      'FAILED_READ_FILE.FILE_NOT_EXIST',
      `${path} is gone. ${READ_AGAIN}${samePathAdvice()}`,
      { cause },
    );
  }
  return new SparkError('FAILED_READ_FILE.NO_HINT', `Cannot read ${path}. ${messageOf(cause)}`, { cause });
}
