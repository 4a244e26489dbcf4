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
  readonly ifExists: 'error' | 'ignore' | 'append' | 'overwrite';
  /**
   * Runs while no other writer can commit, and may refuse by throwing. It gives the folders, by their paths in the
   * target, whose old files go in the same commit.
   */
  readonly beforeAppend?: () => readonly string[];
  readonly signal?: AbortSignal;
}

/** If it throws, readers see what they saw before. */
export function publish(publication: Publication): Promise<void> {
  const { target, staging, files, signal } = publication;
  return reporting(target, signal, async () => {
    await flushFiles(files.map(({ staged }) => staged));
    signal?.throwIfAborted();
    clearAbandonedLock(dirname(target), staging);
    await place(publication);
  });
}

async function reporting(
  target: string,
  signal: AbortSignal | undefined,
  work: () => Promise<void>,
): Promise<void> {
  try {
    await work();
  } catch (cause) {
    throw signal?.aborted && cause === signal.reason ? cause : writeFailure(target, cause);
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
  const folders = foldersOf(files.map(({ name }) => name)).map((folder) => join(root, folder));
  for (const folder of folders) mkdirSync(folder, { recursive: true });
  for (const { staged, name } of files) {
    lock?.renew();
    renameSync(staged, join(root, name));
  }
  flushFolders([root, ...folders]);
}

/** All that lie on the way to the paths. */
function foldersOf(paths: readonly string[]): string[] {
  const folders = new Set<string>();
  for (const path of paths)
    for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder))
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

function change(lock: Lock, { files, staging, ifExists, beforeAppend }: Publication): void {
  const { folder } = lock;
  const blocked = files.find(({ name }) => !isPlainWay(folder, name));
  if (blocked) {
    const reason = `${dirname(join(folder, blocked.name))} must be a folder, but a file or a link is in its way. Remove that.`;
    throw new SparkError('PATH_ALREADY_EXISTS', reason);
  }
  const added = files.map(({ name }) => name);
  const emptied = ifExists === 'overwrite' ? ['.'] : (beforeAppend?.() ?? []);
  const old = { files: [] as string[], folders: [...foldersOf([...added, ...emptied]), ...emptied] };
  for (const part of emptied) gather(folder, part, old);
  const record: CommitRecord = {
    version: RECORD_VERSION,
    added,
    removed: old.files.filter((name) => name !== SUCCESS_MARKER),
    folders: [...new Set(old.folders)].filter((path) => path !== '.'),
  };
  const draft = join(staging, 'record');
  writeFlushed(draft, JSON.stringify(record));
  lock.renew();
  renameSync(draft, recordPath(folder, 'pending'));
  flushFolders([lock.path, folder]);

  if (entryAt(join(folder, SUCCESS_MARKER))?.isFile())
    renameSync(join(folder, SUCCESS_MARKER), join(lock.path, SUCCESS_MARKER));
  moveIn(folder, files, lock);
  // A writer that was suspended may have lost the lock, and the record there would be another's.
  lock.renew();
  renameSync(recordPath(folder, 'pending'), recordPath(folder, 'committed'));
}

/** All that is in a part of `root`, less what other writers are at work on. A link counts as a file. */
function gather(root: string, part: string, found: { files: string[]; folders: string[] }): void {
  for (const entry of readdirSync(join(root, part), { withFileTypes: true })) {
    if (entry.name.startsWith(OWN_PREFIX)) continue;
    const path = posix.join(part, entry.name);
    (entry.isDirectory() ? found.folders : found.files).push(path);
    if (entry.isDirectory()) gather(root, path, found);
  }
}

/** For those who are about to change a folder by other means: ends a commit that a dead writer left there. */
export function settleFolder(folder: string, staging: string, signal?: AbortSignal): Promise<void> {
  return reporting(folder, signal, async () => {
    if (hasLock(folder)) await commitIn(new Lock(folder, staging), signal, () => {});
  });
}
