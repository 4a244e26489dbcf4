import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { noteChange } from '../common/changes.js';
import { messageOf, SparkError } from '../common/errors.js';
import { localPath } from '../common/files.js';
import { openSqlite } from '../common/sqlite.js';
import { warn } from '../common/warn.js';
import type { Entry, QualifiedName } from './entries.js';
import { FORMAT_VERSION, MIGRATIONS } from './migrations.js';
import { Records, Transaction, type Replaced, type Unfinished } from './records.js';
import { applyFileChanges, showsNewFile, type FileChange } from './table-files.js';

/** No table or database can have this name, and readers of the warehouse's folder pass it over. */
const FILE_NAME = '_metastore.sqlite';
const LOCK_WAIT_MILLISECONDS = 30_000;

/** A point in a session's changes. It leads only to later ones, so the past is freed with the last query of it. */
export interface Moment {
  next?: Moment & Replaced;
}

/**
 * The databases, tables and views of a warehouse, in a SQLite file that is made when the first is stored.
 *
 * A transaction writes down the changes to files that it wants, and they are made after its commit, under a lock
 * that keeps readers out. Whoever finds such changes left by a process that died makes them first. So the files
 * that are listed inside `read` are always those of a whole commit.
 */
export class Metastore {
  private latest: Moment = {};
  private readonly workingFolder = process.cwd();

  constructor(private readonly setting: string) {}

  get now(): Moment {
    return this.latest;
  }

  /** The entry without the changes made through this object since the moment. Changes by others still show. */
  findAsOf(moment: Moment, name: QualifiedName): Entry | undefined {
    for (let change = moment.next; change; change = change.next) {
      if (change.database === name.database && change.name === name.name) return change.before;
    }
    return this.read((records) => records.find(name));
  }

  read<Result>(work: (records: Records) => Result): Result {
    if (!existsSync(this.path)) return work(new Records(this.warehouse));
    return this.connected((sqlite) =>
      this.whenSettled(sqlite, 'deferred', (version, unfinished) =>
        work(new Records(this.warehouse, version === 0 ? undefined : sqlite, version, unfinished)),
      ),
    );
  }

  /** The first change of a metastore of an older format brings it to the present one. */
  change<Result>(work: (transaction: Transaction) => Result): Result {
    return this.connected((sqlite) => {
      const transaction = new Transaction(this.warehouse, sqlite);
      const result = this.whenSettled(sqlite, 'immediate', (version) => {
        if (version < FORMAT_VERSION)
          sqlite.exec(`${MIGRATIONS.slice(version).join('\n')} PRAGMA user_version = ${FORMAT_VERSION};`);
        try {
          return work(transaction);
        } catch (error) {
          for (const path of transaction.hiddenFiles) rmSync(path, { force: true });
          throw error;
        }
      });
      for (const replaced of transaction.replaced)
        this.latest = this.latest.next = { ...replaced, next: undefined };
      try {
        this.changeFiles(sqlite);
      } catch (error) {
        if (transaction.hiddenFiles.length === 0) throw error;
        // Reported as a failure, the write would be run again.
        warn(
          `The write is committed, and the next use of the warehouse puts its files in place. ${messageOf(error)}`,
        );
      } finally {
        transaction.changed.forEach(noteChange);
      }
      return result;
    });
  }

  get warehouse(): string {
    return resolve(this.workingFolder, localPath(this.setting, 'writing to'));
  }

  private get path(): string {
    return join(this.warehouse, FILE_NAME);
  }

  /** Runs `work` in a transaction in which no changes to files are pending. A reader is told of any that fail. */
  private whenSettled<Result>(
    sqlite: Sqlite.Database,
    mode: 'deferred' | 'immediate',
    work: (version: number, unfinished?: Unfinished) => Result,
  ): Result {
    const pending = (): FileChange[] => new Records(this.warehouse, sqlite).pendingFileChanges();
    let failure: { error: unknown } | undefined;
    const attempt = sqlite.transaction((): { result: Result } | undefined => {
      const version = this.versionOf(sqlite);
      const changes = version > 0 ? pending() : [];
      if (changes.length > 0 && !failure) return undefined;
      return { result: work(version, failure && { changes, ...failure }) };
    });
    for (;;) {
      const outcome = attempt[mode]();
      if (outcome) return outcome.result;
      try {
        this.changeFiles(sqlite);
      } catch (error) {
        if (mode === 'immediate' || pending().length === 0) throw error;
        failure = { error };
      }
    }
  }

  /**
   * The changes of a write stay until they succeed, since half of them would mix old rows with new ones. Any other
   * change that fails is reported and then forgotten, so that it does not block the warehouse.
   */
  private changeFiles(sqlite: Sqlite.Database): void {
    const failures: unknown[] = [];
    const applyAll = sqlite.transaction(() => {
      const changes = new Records(this.warehouse, sqlite).pendingFileChanges();
      try {
        applyFileChanges(changes);
      } catch (error) {
        failures.push(error);
        if (changes.some(showsNewFile)) return;
      }
      if (changes.length > 0) sqlite.exec('DELETE FROM file_changes');
    });
    applyAll.exclusive();
    if (failures.length > 0) throw failures[0];
  }

  private versionOf(sqlite: Sqlite.Database): number {
    const version = sqlite.pragma('user_version', { simple: true }) as number;
    if (version <= FORMAT_VERSION) return version;
    throw new SparkError(
      'METASTORE_VERSION_TOO_NEW',
      `${this.path} has the format version ${version}, and this Firesteel reads up to ${FORMAT_VERSION}. Upgrade Firesteel.`,
    );
  }

  /** A connection lasts for one use, which is synchronous, so no lock is ever held across an `await`. */
  private connected<Result>(work: (sqlite: Sqlite.Database) => Result): Result {
    let sqlite: Sqlite.Database | undefined;
    try {
      mkdirSync(this.warehouse, { recursive: true });
      sqlite = openSqlite(this.path, { timeout: LOCK_WAIT_MILLISECONDS }, 'METASTORE_FAILED');
      return work(sqlite);
    } catch (cause) {
      if (cause instanceof SparkError) throw cause;
      const reason = `Cannot use the warehouse ${this.warehouse}. ${messageOf(cause)}`;
      throw new SparkError('METASTORE_FAILED', reason, { cause });
    } finally {
      sqlite?.close();
    }
  }
}
