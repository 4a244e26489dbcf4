import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { writing } from './disk.js';
import { isDead, thisOwner } from './owner.js';
import { entryAt, OWN_PREFIX } from './record.js';

export const STAGING_PREFIX = `${OWN_PREFIX}staging-`;
/** Ends the names of unfinished files, since DuckDB's globs, such as `*.parquet`, also match what is hidden. */
export const UNFINISHED = '.tmp';
/** A query may run for hours before it makes a file. */
const PATIENCE = 24 * 60 * 60 * 1000;

/**
 * Runs `work` with a hidden folder for unfinished files. It is in `target` if that is a folder and else beside it,
 * and so on the same disk: files are renamed and never copied. Those of writers that died are removed first.
 */
export async function withStaging<T>(target: string, work: (staging: string) => Promise<T>): Promise<T> {
  await Promise.allSettled([target, dirname(target)].map(removeDeadStagings));
  const parent = existsSync(`${target}/.`) ? target : dirname(target);
  const staging = join(parent, `${STAGING_PREFIX}${thisOwner()}-${randomUUID().slice(0, 8)}`);
  writing(target, () => mkdirSync(staging, { recursive: true }));
  try {
    return await work(staging);
  } finally {
    // Tasks never make the folder, so once it has another name those that still run can add nothing.
    const closed = `${staging}-closed`;
    await remove(
      await rename(staging, closed).then(
        () => closed,
        () => staging,
      ),
    );
  }
}

async function removeDeadStagings(folder: string): Promise<void> {
  for (const name of readdirSync(folder).filter((each) => each.startsWith(STAGING_PREFIX))) {
    const entry = entryAt(join(folder, name));
    if (entry && isDead(name.slice(STAGING_PREFIX.length), () => Date.now() - entry.mtimeMs, PATIENCE))
      await remove(join(folder, name));
  }
}

/** What cannot be removed is no reason to fail. */
function remove(staging: string): Promise<void> {
  return rm(staging, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
}
