/**
 * Files in a directory that the driver and its executors have in common. They may run as different users of one
 * group, so modes are set outright, whatever the umask: a folder gives its group what its parent does, and
 * others nothing.
 */
import { chmodSync, fchmodSync, mkdirSync, openSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { messageOf, SparkError } from '../../common/errors.js';
import { isDiskFull } from '../../common/files.js';

const OWNER_ONLY = 0o700;
/** With the set-group-ID bit, by which new files get the folder's group. */
const GROUP_BITS = 0o2070;
const FILE_MODE = 0o640;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

export function sharedWriteFailure(path: string, cause: unknown): SparkError {
  if (isDiskFull(cause)) {
    const reason = `The disk that holds ${path} is full. Free some space, or set spark.cluster.sharedDir to a larger one.`;
    return new SparkError('NO_SPACE_LEFT', reason, { cause });
  }
  const reason =
    `${path} cannot be written: ${messageOf(cause)}. Check that spark.cluster.sharedDir is the same directory on ` +
    'every host, and that the driver and the executors may write to it.';
  return new SparkError('CANNOT_WRITE_TEMPORARY_FILE', reason, { cause });
}

/** Some file systems, such as SMB mounts, fix their modes and refuse to change them. */
function ifPossible(changeMode: () => void): void {
  try {
    changeMode();
  } catch {
    return;
  }
}

/** The parent must exist, so that a late task cannot bring back the folder of an application that has ended. */
export function createSharedFolder(path: string): void {
  try {
    const mode = OWNER_ONLY | (statSync(dirname(path)).mode & GROUP_BITS);
    mkdirSync(path, { mode });
    ifPossible(() => chmodSync(path, mode));
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw sharedWriteFailure(path, error);
  }
}

/** Opens a new file for writing, and makes its own folder if that is missing. */
export function createSharedFile(path: string): number {
  for (let hasFolder = false; ; hasFolder = true) {
    try {
      const descriptor = openSync(path, 'wx', FILE_MODE);
      ifPossible(() => fchmodSync(descriptor, FILE_MODE));
      return descriptor;
    } catch (error) {
      if (hasFolder || codeOf(error) !== 'ENOENT') throw sharedWriteFailure(path, error);
      createSharedFolder(dirname(path));
    }
  }
}

/** The folder of one shuffle or cached RDD, on the driver. It takes along what runs that were given up have left. */
export class OutputFolder {
  private path: string | undefined;

  constructor(private readonly name: string) {}

  /** The first task that writes to it creates it. */
  within(applicationFolder: string): string {
    return (this.path ??= `${applicationFolder}/${this.name}`);
  }

  holds(file: string | undefined): boolean {
    return file !== undefined && this.path !== undefined && file.startsWith(`${this.path}/`);
  }

  /** It does not wait, since that takes long on a network. What stays goes with the application's folder. */
  remove(): void {
    if (this.path) rm(this.path, { recursive: true, force: true }).catch(() => {});
  }
}
