/** A reader never waits for a writer. It leaves out the files that a commit's record says do not count. */
import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { messageOf, SparkError } from '../errors.js';
import { codeOf, hasLock, readRecord } from './record.js';
import { installSuccessors } from './successors.js';

const MOST_LISTINGS = 50;
/** After so many, files that keep coming with no lock in sight are those of another program. */
const MOST_UNLOCKED_LISTINGS = 5;
/** The coarsest clock of a file system, in milliseconds. */
const CLOCK_STEP = 2000;

/**
 * The files that `list` finds at the local `paths`, as of one moment between commits. A listing takes time, so where
 * a folder has just changed it is repeated until it comes out the same before and after a look at the records.
 */
export async function listCommitted<File extends { readonly path: string }>(
  paths: readonly string[],
  list: () => Promise<File[]>,
): Promise<File[]> {
  let earlier: { files: File[]; commits: Commits } | undefined;
  let sawLock = false;
  for (let round = 1; ; round++) {
    const start = Date.now();
    const commits = new Commits();
    for (const path of paths) commits.lookAtAndAbove(resolve(path));
    let files: File[];
    try {
      files = await list();
    } catch (error) {
      const { errorClass } = error as SparkError;
      const mayPass =
        errorClass === 'FAILED_READ_FILE.FILE_NOT_EXIST' || (errorClass === 'PATH_NOT_FOUND' && round === 1);
      if (mayPass && round < MOST_LISTINGS) continue;
      throw error;
    }
    if (earlier && areSame(earlier.files, files))
      return files.filter(({ path }) => earlier!.commits.counts(path));

    const after = new Commits();
    for (const path of paths) after.lookAtAndAbove(resolve(path));
    for (const { path } of files) after.lookAtAndAbove(dirname(path));
    sawLock ||= commits.sawLock || after.sawLock;
    if (!sawLock && (round >= MOST_UNLOCKED_LISTINGS || !after.changedSince(start - CLOCK_STEP)))
      return files;
    if (round >= MOST_LISTINGS) {
      const reason = `Cannot list ${paths.join(', ')}, since writes keep changing the files. Try again.`;
      throw new SparkError('FAILED_READ_FILE.NO_HINT', reason);
    }
    earlier = { files, commits: after };
  }
}

/** For the files directly in one folder, which `list` gives without waiting. */
export function listCommittedIn(folder: string, list: () => string[]): string[] {
  for (let round = 1, paths = list(); ; round++) {
    const commits = new Commits();
    commits.lookAtAndAbove(folder);
    const again = list();
    if (round >= MOST_LISTINGS || paths.join('\0') === again.join('\0'))
      return paths.filter((path) => commits.counts(path));
    paths = again;
  }
}

function areSame(a: readonly { path: string }[], b: readonly { path: string }[]): boolean {
  const paths = new Set(a.map(({ path }) => path));
  return a.length === b.length && b.every(({ path }) => paths.has(path));
}

/** What the records of some folders said when they were looked at. */
class Commits {
  sawLock = false;
  /** The folders that were looked at, and where each really is. */
  private readonly folders = new Map<string, string>();
  private readonly uncounted = new Set<string>();

  /** A write to any folder above a file may concern it, by whichever links the file is reached. */
  lookAtAndAbove(start: string): void {
    for (let folder = start; !this.folders.has(folder); folder = dirname(folder)) {
      const real = realPathOf(folder);
      this.folders.set(folder, real);
      if (real === folder) this.lookAt(folder);
      else this.lookAtAndAbove(real);
    }
  }

  counts(path: string): boolean {
    if (this.uncounted.size === 0) return true;
    // What is removed may be a link to a folder.
    for (let part = path; dirname(part) !== part; part = dirname(part)) {
      const folder = dirname(part);
      if (this.uncounted.has(join(this.folders.get(folder) ?? folder, basename(part)))) return false;
    }
    return true;
  }

  /** Taking and giving up a lock both change the time of its folder. */
  changedSince(time: number): boolean {
    return [...this.folders.keys()].some((folder) => {
      try {
        return statSync(folder).ctimeMs >= time;
      } catch {
        return false;
      }
    });
  }

  private lookAt(folder: string): void {
    try {
      if (!hasLock(folder)) return;
    } catch {
      // The listing reports a path that cannot be used.
      return;
    }
    this.sawLock = true;
    try {
      installSuccessors(folder);
    } catch (cause) {
      const reason = `A write that replaces a file in ${folder} is unfinished. Read it once as a user who may write there. ${codeOf(cause) ?? messageOf(cause)}`;
      throw new SparkError('FAILED_READ_FILE.NO_HINT', reason, { cause });
    }
    const record = readRecord(folder);
    for (const path of (record?.state === 'pending' ? record.added : record?.removed) ?? [])
      this.uncounted.add(join(folder, path));
  }
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
