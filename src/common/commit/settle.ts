import { existsSync, mkdtempSync, renameSync, rmdirSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { flushFolders } from './disk.js';
import type { Lock } from './lock.js';
import { codeOf, entryAt, readRecord, recordPath } from './record.js';
import { installSuccessors } from './successors.js';

/** Tells other programs that a folder is whole. During a commit it lies in the lock. */
export const SUCCESS_MARKER = '_SUCCESS';

/** Whether the way from `root` to its part `path` leads only through true folders, and so stays inside. */
export function isPlainWay(root: string, path: string): boolean {
  for (let folder = dirname(path); folder !== '.'; folder = dirname(folder))
    if (entryAt(join(root, folder))?.isDirectory() === false) return false;
  return true;
}

/**
 * Ends the commit that is recorded in a held lock, by deleting the files that do not count. What readers see stays
 * the same throughout, and doing it again after a crash changes nothing.
 */
export function settle(lock: Lock): void {
  const { folder } = lock;
  lock.renew();
  installSuccessors(folder);
  const record = readRecord(folder);
  if (!record) return;
  const isCommitted = record.state === 'committed';
  const unwanted = (isCommitted ? record.removed : record.added).filter((path) => isPlainWay(folder, path));
  const trash = mkdtempSync(join(lock.path, 'trash-'));
  unwanted.forEach((path, at) => {
    lock.renew();
    discard(join(folder, path), join(trash, String(at)));
  });
  for (const path of [...record.folders].sort().reverse())
    if (isPlainWay(folder, path)) removeIfEmpty(join(folder, path));

  const marker = join(folder, SUCCESS_MARKER);
  if (existsSync(join(lock.path, SUCCESS_MARKER))) renameSync(join(lock.path, SUCCESS_MARKER), marker);
  else if (isCommitted && !entryAt(marker)) writeFileSync(marker, '', { flag: 'wx' });
  flushFolders([folder, ...unwanted.map((path) => dirname(join(folder, path)))]);
  unlinkSync(recordPath(folder, record.state));
}

/** Renaming takes no time however large the file is, so other programs see a mix only briefly. */
function discard(path: string, to: string): void {
  if (entryAt(path)?.isDirectory() !== false) return;
  try {
    renameSync(path, to);
  } catch (error) {
    if (codeOf(error) === 'EXDEV') unlinkSync(path);
    else if (codeOf(error) !== 'ENOENT') throw error;
  }
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds something, or is gone. An empty folder that stays does no harm.
  }
}
