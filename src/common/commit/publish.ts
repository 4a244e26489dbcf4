/** Makes staged files the contents of a folder, or a part of them, in one step. */
import { mkdirSync, readdirSync, renameSync, rmSync, unlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { messageOf, SparkError } from '../errors.js';
import { warn } from '../warn.js';
import { flushFiles, flushFolders, writeFailure, writeFlushed } from './disk.js';
import { Lock } from './lock.js';
import {
  codeOf,
  entryAt,
  hasLock,
  OWN_PREFIX,
  RECORD_VERSION,
  recordPath,
  SUCCESSORS,
  type CommitRecord,
} from './record.js';
import { isPlainWay, settle, SUCCESS_MARKER } from './settle.js';
import { alreadyThere, notAFolder, realTarget } from './target.js';

export interface NewFile {
  readonly staged: string;
  /** Its path in the target, with `/` between the parts. No file there has had it. */
  readonly name: string;
}

export interface Publication {
  readonly target: string;
  readonly staging: string;
  readonly files: readonly NewFile[];
  /** What happens if the target exists. `replaceFolders` empties only the folders that get new files. */
  readonly ifExists: 'error' | 'ignore' | 'append' | 'overwrite' | 'replaceFolders';
  /** Narrows `overwrite` to the folders that it accepts, by their paths in the target. */
  readonly within?: (folder: string) => boolean;
  readonly signal?: AbortSignal;
}

/** If it throws, readers see what they saw before. */
export async function publish(publication: Publication): Promise<void> {
  const { files, signal } = publication;
  try {
    await flushFiles(files.map(({ staged }) => staged));
    signal?.throwIfAborted();
    clearAbandonedLock(dirname(publication.target), publication.staging);
    await place(publication);
  } catch (cause) {
    throw signal?.aborted && cause === signal.reason ? cause : writeFailure(publication.target, cause);
  }
}

/** A writer that died while it replaced a file has left its lock in the folder above. */
function clearAbandonedLock(folder: string, staging: string): void {
  const lock = new Lock(folder, staging);
  try {
    if (!hasLock(folder) || !lock.takeOver()) return;
    settle(lock);
    lock.release();
  } catch {
    // That folder is no concern of this write.
    lock.abandon();
  }
}

async function place(publication: Publication): Promise<void> {
  const { ifExists, staging, signal } = publication;
  const target = realTarget(publication.target);
  const entry = entryAt(target);
  if (entry && ifExists === 'ignore') return;
  if (entry && ifExists === 'error') throw alreadyThere(target);
  if (entry?.isDirectory())
    return commitIn(new Lock(target, staging), signal, (lock) => change(lock, publication));
  if (entry && ifExists !== 'overwrite') throw notAFolder(target);

  const whole = assemble(publication);
  const isPlaced = entry
    ? await replaceFile(target, whole, publication)
    : !entryAt(target) && renameIfVacant(whole, target);
  if (isPlaced) return afterCommit(target, () => flushFolders([dirname(target)]));
  // Another writer has made the folder in the meantime.
  return place({
    ...publication,
    files: publication.files.map(({ name }) => ({ name, staged: join(whole, name) })),
  });
}

/** The target as it is to be, inside the staging folder. */
function assemble({ staging, files }: Publication): string {
  const whole = join(staging, 'whole');
  mkdirSync(whole, { recursive: true });
  writeFileSync(join(whole, SUCCESS_MARKER), '');
  moveIn(whole, files);
  return whole;
}

function moveIn(root: string, files: readonly NewFile[], lock?: Lock): void {
  const folders = foldersOf(files).map((folder) => join(root, folder));
  for (const folder of folders) mkdirSync(folder, { recursive: true });
  for (const { staged, name } of files) {
    lock?.renew();
    renameSync(staged, join(root, name));
  }
  flushFolders([root, ...folders]);
}

/** All that lie on the way to the files. */
function foldersOf(files: readonly NewFile[]): string[] {
  const folders = new Set<string>();
  for (const { name } of files)
    for (let folder = posix.dirname(name); folder !== '.'; folder = posix.dirname(folder))
      folders.add(folder);
  return [...folders];
}

function renameIfVacant(folder: string, target: string): boolean {
  try {
    renameSync(folder, target);
    return true;
  } catch (error) {
    if (['ENOTEMPTY', 'EEXIST', 'EPERM'].includes(codeOf(error)!) && entryAt(target)) return false;
    throw error;
  }
}

async function replaceFile(
  target: string,
  whole: string,
  { staging, signal }: Publication,
): Promise<boolean> {
  let isReplaced = false;
  await commitIn(new Lock(dirname(target), staging), signal, (lock) => {
    if (entryAt(target)?.isDirectory() !== false) return;
    const waiting = join(lock.path, SUCCESSORS);
    rmSync(waiting, { recursive: true, force: true });
    mkdirSync(waiting);
    renameSync(whole, join(waiting, basename(target)));
    flushFolders([waiting, lock.path, lock.folder]);
    unlinkSync(target);
    isReplaced = true;
  });
  return isReplaced;
}

/** The last thing that `work` does is the commit. What an earlier holder left unfinished is ended first. */
function commitIn(lock: Lock, signal: AbortSignal | undefined, work: (lock: Lock) => void): Promise<void> {
  const finish = (): void => {
    try {
      flushFolders([lock.path]);
      settle(lock);
      lock.release();
    } catch (error) {
      lock.abandon();
      throw error;
    }
  };
  return lock.hold(() => {
    try {
      settle(lock);
      work(lock);
    } catch (error) {
      try {
        finish();
      } catch {
        // Readers go by the record, and the next writer tries again.
      }
      throw error;
    }
    afterCommit(lock.folder, finish);
  }, signal);
}

/** A write that has taken effect must not be reported as failed, or it would be run again. */
function afterCommit(target: string, tidy: () => void): void {
  try {
    tidy();
  } catch (error) {
    warn(
      `The write to ${target} is done, but tidying up failed. The next write there does it. ${messageOf(error)}`,
    );
  }
}

function change(lock: Lock, { files, staging, ifExists, within = () => true }: Publication): void {
  const { folder } = lock;
  const blocked = files.find(({ name }) => !isPlainWay(folder, name));
  if (blocked) {
    const reason = `${dirname(join(folder, blocked.name))} must be a folder, but a file or a link is in its way. Remove that.`;
    throw new SparkError('PATH_ALREADY_EXISTS', reason);
  }
  const old = { files: [] as string[], folders: foldersOf(files) };
  if (ifExists === 'overwrite') gather(folder, '.', old);
  if (ifExists === 'replaceFolders')
    for (const each of new Set(files.map(({ name }) => posix.dirname(name)))) gather(folder, each, old);
  const record: CommitRecord = {
    version: RECORD_VERSION,
    added: files.map(({ name }) => name),
    removed: old.files.filter((name) => name !== SUCCESS_MARKER && within(posix.dirname(name))),
    folders: [...new Set(old.folders)],
  };
  const draft = join(staging, 'record');
  writeFlushed(draft, JSON.stringify(record));
  renameSync(draft, recordPath(folder, 'pending'));
  flushFolders([lock.path, folder]);

  if (entryAt(join(folder, SUCCESS_MARKER))?.isFile())
    renameSync(join(folder, SUCCESS_MARKER), join(lock.path, SUCCESS_MARKER));
  moveIn(folder, files, lock);
  renameSync(recordPath(folder, 'pending'), recordPath(folder, 'committed'));
}

/** All that is in a part of `root`, less what other writers are at work on. A link counts as a file. */
function gather(root: string, part: string, found: { files: string[]; folders: string[] }): void {
  if (!entryAt(join(root, part))) return;
  for (const entry of readdirSync(join(root, part), { withFileTypes: true })) {
    if (entry.name.startsWith(OWN_PREFIX)) continue;
    const path = posix.join(part, entry.name);
    (entry.isDirectory() ? found.folders : found.files).push(path);
    if (entry.isDirectory()) gather(root, path, found);
  }
}

/** For those who are about to change a folder by other means: ends a commit that a dead writer left there. */
export async function settleFolder(folder: string, staging: string, signal?: AbortSignal): Promise<void> {
  if (hasLock(folder)) await commitIn(new Lock(folder, staging), signal, () => {});
}
