import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { messageOf, SparkError } from '../errors.js';
import { isDiskFull } from '../files.js';
import { samePathAdvice } from '../surroundings.js';
import { codeOf } from './record.js';

/** Flushes that overlap share the disk's work. */
const FLUSHES_AT_ONCE = 8;

/** What to throw for anything that goes wrong while writing `target`. */
export function writeFailure(target: string, cause: unknown): SparkError {
  if (cause instanceof SparkError) return cause;
  const [errorClass, fault] = isDiskFull(cause)
    ? ['NO_SPACE_LEFT', 'The disk is full. Free some space, or write to another disk.']
    : ['TASK_WRITE_FAILED', messageOf(cause) + (codeOf(cause) === 'ENOENT' ? samePathAdvice() : '')];
  return new SparkError(errorClass, `Cannot write ${target}. ${fault}`, { cause });
}

/** Does some work on the file system, and says of `target` whatever goes wrong in it. */
export function writing<T>(target: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw writeFailure(target, cause);
  }
}

/** Waits until the contents of the files are on the disk. */
export async function flushFiles(paths: readonly string[]): Promise<void> {
  const queue = paths.values();
  const flushSome = async (): Promise<void> => {
    for (const path of queue) {
      const file = await open(path, 'r+');
      await file.sync().finally(() => file.close());
    }
  };
  await Promise.all(Array.from({ length: FLUSHES_AT_ONCE }, flushSome));
}

/** Waits until the names in the folders are on the disk, where the system has a way to ask for that. */
export function flushFolders(folders: Iterable<string>): void {
  for (const folder of new Set(folders)) {
    try {
      const descriptor = openSync(folder, 'r');
      try {
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
    } catch (error) {
      if (!['ENOENT', 'EACCES', 'EINVAL', 'EISDIR', 'ENOTSUP', 'EPERM'].includes(codeOf(error)!)) throw error;
    }
  }
}

export function writeFlushed(path: string, text: string): void {
  const descriptor = openSync(path, 'w');
  try {
    writeFileSync(descriptor, text);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
