import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { messageOf, SparkError } from '../common/errors.js';
import { localPath } from '../common/files.js';
import type { Entry, QualifiedName } from './entries.js';
import { Records, SCHEMA, Transaction, type Replaced } from './records.js';
import { applyFileChanges } from './table-files.js';

const FORMAT_VERSION = 1;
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
      this.whenSettled(sqlite, 'deferred', (isEmpty) =>
        work(new Records(this.warehouse, isEmpty ? undefined : sqlite)),
      ),
    );
  }

  change<Result>(work: (transaction: Transaction) => Result): Result {
    return this.connected((sqlite) => {
      const transaction = new Transaction(this.warehouse, sqlite);
      const result = this.whenSettled(sqlite, 'immediate', (isEmpty) => {
        if (isEmpty) sqlite.exec(`${SCHEMA} PRAGMA user_version = ${FORMAT_VERSION};`);
        try {
          return work(transaction);
        } catch (error) {
          for (const path of transaction.hiddenFiles) rmSync(path, { force: true });
          throw error;
        }
      });
      for (const replaced of transaction.replaced)
        this.latest = this.latest.next = { ...replaced, next: undefined };
      this.changeFiles(sqlite);
      return result;
    });
  }

  get warehouse(): string {
    return resolve(this.workingFolder, localPath(this.setting, 'writing to'));
  }

  private get path(): string {
    return join(this.warehouse, FILE_NAME);
  }

  /** Runs `work` in a transaction in which no changes to files are pending. */
  private whenSettled<Result>(
    sqlite: Sqlite.Database,
    mode: 'deferred' | 'immediate',
    work: (isEmpty: boolean) => Result,
  ): Result {
    const attempt = sqlite.transaction((): { result: Result } | undefined => {
      const isEmpty = this.versionOf(sqlite) === 0;
      if (!isEmpty && new Records(this.warehouse, sqlite).pendingFileChanges().length > 0) return undefined;
      return { result: work(isEmpty) };
    });
    for (;;) {
      const outcome = attempt[mode]();
      if (outcome) return outcome.result;
      this.changeFiles(sqlite);
    }
  }

  /** A change that fails is reported and then forgotten, or it would block the warehouse for good. */
  private changeFiles(sqlite: Sqlite.Database): void {
    const failures: unknown[] = [];
    const applyAll = sqlite.transaction(() => {
      const changes = new Records(this.warehouse, sqlite).pendingFileChanges();
      try {
        applyFileChanges(changes);
      } catch (error) {
        failures.push(error);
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
      sqlite = connect(this.path);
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

/** The native library is loaded only here, so that queries on files run without it. */
function connect(path: string): Sqlite.Database {
  try {
    const Database = createRequire(import.meta.url)('better-sqlite3') as typeof Sqlite;
    return new Database(path, { timeout: LOCK_WAIT_MILLISECONDS });
  } catch (cause) {
    if (/^SQLITE_/.test((cause as NodeJS.ErrnoException).code ?? '')) throw cause;
    const reason = 'Tables need better-sqlite3, which cannot be loaded. Run `npm install better-sqlite3@12`.';
    throw new SparkError('METASTORE_FAILED', reason, { cause });
  }
}
