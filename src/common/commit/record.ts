/**
 * The record of a commit that is under way in a folder. It lies in the folder's lock, under the name of its state.
 * While it is `pending` the added files do not count, and once it is `committed` the removed ones do not. So the one
 * rename from the first name to the second is the moment at which the folder changes.
 */
import { lstatSync, readFileSync, statSync, type Stats } from 'node:fs';
import { isAbsolute, join, sep } from 'node:path';
import { messageOf, SparkError } from '../errors.js';

/** Starts the names of all that writers keep for themselves. The dot hides them from every reader. */
export const OWN_PREFIX = '.firesteel-';
export const LOCK_NAME = `${OWN_PREFIX}commit`;
/** In a lock: holds a complete folder that is about to take the place of the file of its name. */
export const SUCCESSORS = 'successors';
export const RECORD_VERSION = 1;

export type CommitState = 'pending' | 'committed';

/** Paths are relative to the folder, with `/` between their parts. */
export interface CommitRecord {
  readonly version: number;
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** These go at the end if they are empty. */
  readonly folders: readonly string[];
}

export function recordPath(folder: string, state: CommitState): string {
  return join(folder, LOCK_NAME, `${state}.json`);
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Of a link itself, and not of what it leads to. */
export function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (codeOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

const STICKY = 0o1000;

/** In a folder such as /tmp anyone can make a lock, which must give a stranger no say over the files of others. */
export function hasLock(folder: string): boolean {
  const lock = entryAt(join(folder, LOCK_NAME));
  if (!lock?.isDirectory()) return false;
  const { mode, uid } = statSync(folder);
  return (mode & STICKY) === 0 || lock.uid === uid || lock.uid === process.getuid?.();
}

export function readRecord(folder: string): (CommitRecord & { state: CommitState }) | undefined {
  // In the order of the rename, which therefore cannot slip between the two looks.
  for (const state of ['pending', 'committed'] as const) {
    const path = recordPath(folder, state);
    try {
      if (!lstatSync(path).isFile()) throw new Error('It is no file.');
      return { ...parseRecord(readFileSync(path, 'utf8')), state };
    } catch (cause) {
      if (codeOf(cause) === 'ENOENT') continue;
      const reason = `Cannot use ${path}, the record of an unfinished write. ${messageOf(cause)} Deleting ${join(folder, LOCK_NAME)} takes the files as they are.`;
      throw new SparkError('INVALID_COMMIT_RECORD', reason, { cause });
    }
  }
  return undefined;
}

function parseRecord(text: string): CommitRecord {
  const record = JSON.parse(text) as CommitRecord;
  if (record?.version > RECORD_VERSION) throw new Error('A newer Firesteel made it, so upgrade Firesteel.');
  const lists = [record?.added, record?.removed, record?.folders];
  if (record?.version !== RECORD_VERSION || !lists.every(Array.isArray)) throw new Error('It is damaged.');
  if (!lists.flat().every(staysInside)) throw new Error('It names a path outside its folder.');
  return record;
}

function staysInside(path: unknown): boolean {
  if (typeof path !== 'string' || path.includes('\0') || isAbsolute(path)) return false;
  const parts = path.split(sep === '/' ? '/' : /[\\/]/);
  return parts.every((part) => !['', '.', '..'].includes(part) && !part.startsWith(OWN_PREFIX));
}
