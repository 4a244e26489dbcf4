import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  statSync,
  truncateSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { SparkError } from '../errors.js';
import { isDead, thisOwner } from './owner.js';
import { codeOf, entryAt, hasLock, LOCK_NAME } from './record.js';

const HOLDER_PREFIX = 'holder-';
/** All in milliseconds. A commit only renames files, and gives a sign of life as it goes. */
const PATIENCE = 60_000;
const RENEWAL = 1000;
const LONGEST_WAIT = 2 * PATIENCE;
const PAUSE = 10;

/**
 * The right to commit in a folder. It is a hidden folder there, which holds a file named after its holder. Taking a
 * free lock and taking over a dead holder's are one rename each, so of several that try only one succeeds.
 */
export class Lock {
  readonly path: string;
  private readonly holder = HOLDER_PREFIX + thisOwner();
  private renewed = 0;

  /** `staging` is the writer's own, on the same disk. */
  constructor(
    readonly folder: string,
    private readonly staging: string,
  ) {
    this.path = join(folder, LOCK_NAME);
  }

  /** `work` does not wait, so a thread never holds a lock while it runs other code. If it throws, the lock stays. */
  async hold<T>(work: () => T, signal?: AbortSignal): Promise<T> {
    const deadline = Date.now() + LONGEST_WAIT;
    for (;;) {
      signal?.throwIfAborted();
      if (entryAt(this.path) ? this.takeOver() : this.take()) return work();
      if (Date.now() > deadline)
        throw this.inTheWay('Another process holds it. Try again when that has ended.');
      await setTimeout(PAUSE);
    }
  }

  /** Throws if the lock has been taken over. */
  renew(): void {
    const now = Date.now();
    if (Math.abs(now - this.renewed) < RENEWAL) return;
    // This takes its time from the file system's clock, and needs no room.
    truncateSync(join(this.path, this.holder));
    this.renewed = now;
  }

  /** All that lies in the lock goes with the staging folder. */
  release(): void {
    this.renew();
    renameSync(this.path, join(mkdtempSync(join(this.staging, 'released-')), 'lock'));
  }

  /** For a holder that lives on but cannot finish: the next writer need not wait for it. */
  abandon(): void {
    try {
      renameSync(join(this.path, this.holder), join(this.path, `${HOLDER_PREFIX}none`));
    } catch {
      // The end of this process has the same effect.
    }
  }

  private take(): boolean {
    const prepared = join(this.staging, 'lock');
    mkdirSync(prepared, { recursive: true });
    writeFileSync(join(prepared, this.holder), '');
    try {
      renameSync(prepared, this.path);
      return true;
    } catch (error) {
      if (['ENOTEMPTY', 'EEXIST'].includes(codeOf(error)!) || entryAt(this.path)) return false;
      throw error;
    }
  }

  /** Succeeds only if the lock is there and its holder is dead. */
  takeOver(): boolean {
    try {
      const isSound = hasLock(this.folder);
      const before = entryAt(this.path);
      if (!before) return false;
      if (!isSound && !hasLock(this.folder) && entryAt(this.path)?.ino === before.ino)
        throw this.inTheWay('It is no lock of yours. Have it deleted.');
      const names = readdirSync(this.path);
      if (names.length === 0) return this.take();
      const name = names.find((each) => each.startsWith(HOLDER_PREFIX));
      if (name === undefined) {
        // A copy of the folder may lack the empty file. The holder may also be changing just now.
        if (this.ageOf(before) > PATIENCE) writeFileSync(join(this.path, `${HOLDER_PREFIX}none`), '');
        return false;
      }
      const entry = entryAt(join(this.path, name));
      if (!entry) return false;
      if (!entry.isFile()) throw this.inTheWay('It is damaged. Delete it.');
      const isFree = name === this.holder || name === `${HOLDER_PREFIX}none`;
      if (!isFree && !isDead(name.slice(HOLDER_PREFIX.length), () => this.ageOf(entry), PATIENCE))
        return false;
      renameSync(join(this.path, name), join(this.path, this.holder));
      this.renew();
      return true;
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return false;
      throw error;
    }
  }

  /** By the file system's clock, which is the only one that writers on several machines have in common. */
  private ageOf({ mtimeMs }: Stats): number {
    const clock = join(this.staging, 'clock');
    writeFileSync(clock, '');
    return statSync(clock).mtimeMs - mtimeMs;
  }

  private inTheWay(why: string): SparkError {
    return new SparkError('CONCURRENT_WRITE', `Cannot write while ${this.path} is there. ${why}`);
  }
}
