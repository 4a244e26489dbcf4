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

interface Listed {
  /** Absolute. */
  readonly path: string;
}

/** The files that `list` finds at the local `paths`, as of one moment between commits. It may be called again. */
export async function listCommitted<File extends Listed>(
  paths: readonly string[],
  list: () => Promise<File[]>,
): Promise<File[]> {
  const rounds = listings<File>(paths);
  let step = rounds.next();
  while (!step.done) step = rounds.next(await list().catch((error: unknown) => ({ error })));
  return step.value;
}

export function listCommittedSync<File extends Listed>(paths: readonly string[], list: () => File[]): File[] {
  const attempt = (): Listing<File> => {
    try {
      return list();
    } catch (error) {
      return { error };
    }
  };
  const rounds = listings<File>(paths);
  let step = rounds.next();
  while (!step.done) step = rounds.next(attempt());
  return step.value;
}

type Listing<File> = File[] | { readonly error: unknown };

/**
 * Yields for each listing that it needs. A listing takes time, so where a folder has just changed it is repeated
 * until it comes out the same before and after a look at the records.
 */
function* listings<File extends Listed>(paths: readonly string[]): Generator<void, File[], Listing<File>> {
  let earlier: { files: File[]; commits: Commits } | undefined;
  let sawLock = false;
  for (let round = 1; round <= MOST_LISTINGS; round++) {
    const start = Date.now();
    const files = yield;
    if (earlier && Array.isArray(files) && areSame(earlier.files, files)) {
      const { commits } = earlier;
      return files.filter(({ path }) => commits.counts(path));
    }
    const commits = new Commits();
    for (const path of paths) commits.lookAtAndAbove(resolve(path));
    if (Array.isArray(files)) for (const { path } of files) commits.lookAtAndAbove(dirname(path));
    sawLock ||= commits.sawLock;
    const isFinal =
      !sawLock && (round >= MOST_UNLOCKED_LISTINGS || !commits.changedSince(start - CLOCK_STEP));
    if (Array.isArray(files)) {
      if (isFinal) return files;
      earlier = { files, commits };
      continue;
    }
    const errorClass = (files.error as Partial<SparkError> | undefined)?.errorClass;
    const mayPass =
      errorClass === 'FAILED_READ_FILE.FILE_NOT_EXIST' || (errorClass === 'PATH_NOT_FOUND' && round === 1);
    if (!mayPass || round === MOST_LISTINGS) throw files.error;
  }
  const reason = `Cannot list ${paths.join(', ')}, since writes keep changing the files. Try again.`;
  throw new SparkError('FAILED_READ_FILE.NO_HINT', reason);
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
