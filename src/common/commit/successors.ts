import { readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, entryAt, LOCK_NAME, SUCCESSORS } from './record.js';

/**
 * No rename puts a folder in the place of a file. So the folder waits in the lock while the file is deleted, and
 * whoever finds the file gone moves it in.
 */
export function installSuccessors(folder: string): void {
  const waiting = join(folder, LOCK_NAME, SUCCESSORS);
  try {
    if (!entryAt(waiting)?.isDirectory()) return;
    const due = readdirSync(waiting).filter((name) => !entryAt(join(folder, name)));
    for (const name of due) renameSync(join(waiting, name), join(folder, name));
  } catch (error) {
    // Someone else was faster.
    if (codeOf(error) !== 'ENOENT') throw error;
  }
}
