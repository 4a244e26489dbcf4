import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import type { Batch } from '../../../columnar/column.js';
import { messageOf, SparkError } from '../../../common/errors.js';
import { openSqlite } from '../../../common/sqlite.js';
import { didYouMean } from '../../../common/suggest.js';
import { samePathAdvice } from '../../../common/surroundings.js';
import { callNative } from '../../../rdd/native-calls.js';
import { STRING } from '../../../types/data-type.js';
import type { Database, SqliteFile } from '../database.js';
import type { Connection, ConnectOptions, RemoteColumn, Statement, Targets } from '../dialect.js';
import { failure, missingTable } from '../failure.js';
import { quoteName, type Relation } from '../relation.js';
import { batchInserter } from './insert.js';
import { typeOfDeclared, typeOfStored } from './types.js';

const LOCK_WAIT_SECONDS = 30;
const LOCK_RETRY_MILLISECONDS = 20;
const ROWS_TO_INFER_FROM = 1_000_000;
const GUESSED_ROW_BYTES = 50;

export class SqliteConnection implements Connection {
  private constructor(
    private readonly sqlite: Sqlite.Database,
    private readonly database: Database<SqliteFile>,
    private readonly options: ConnectOptions,
  ) {}

  /** Even a reader opens the file for writing where it may, or it could not undo the write of a killed process. */
  static async open(
    this: void,
    database: Database<SqliteFile>,
    options: ConnectOptions,
  ): Promise<Connection> {
    const { path, initStatement } = database;
    const needed = options.writing ? dirname(path) : path;
    if (!existsSync(needed)) {
      throw new SparkError(
        'PATH_NOT_FOUND',
        `There is no ${options.writing ? 'folder' : 'SQLite file'} ${needed}. Check the option \`url\`.${samePathAdvice()}`,
      );
    }
    let sqlite: Sqlite.Database;
    try {
      sqlite = callNative(() =>
        openSqlite(path, { fileMustExist: !options.writing, timeout: 0 }, 'FAILED_JDBC.CONNECTION'),
      );
    } catch (error) {
      throw error instanceof SparkError ? error : failure('CONNECTION', database, messageOf(error));
    }
    const connection = new SqliteConnection(sqlite, database, options);
    try {
      // SQLite's own default, unlike the library's. Else replacing a table would delete the rows that refer to it.
      await connection.run(['PRAGMA foreign_keys = OFF']);
      if (initStatement) await connection.whenUnlocked(() => sqlite.exec(initStatement));
      return connection;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  async describe(relation: Relation, untyped = (_name: string) => false): Promise<RemoteColumn[]> {
    if (relation.name && !(await this.exists(relation))) {
      const names = await this.values<string>(
        `SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')`,
      );
      const known = names.length > 0 ? ` Its tables are ${names.slice(0, 20).join(', ')}.` : '';
      throw missingTable(this.database, relation.label, didYouMean(relation.label, names) || known);
    }
    const declared = await this.whenUnlocked(() =>
      this.sqlite.prepare(`SELECT * FROM ${relation.sql}`).columns(),
    );
    const types = new Map(
      declared.map(({ name, type }) => [name, typeOfDeclared(type ?? '', this.database.preferNtz)]),
    );
    const open = [...types.keys()].filter((name) => !types.get(name) && untyped(name));
    if (open.length > 0) {
      const classes = open.map((name) => `group_concat(DISTINCT typeof(${quoteName(name)}))`);
      const sample = `SELECT ${open.map(quoteName).join(', ')} FROM ${relation.sql} LIMIT ${ROWS_TO_INFER_FROM}`;
      const found = await this.whenUnlocked(
        () =>
          this.sqlite
            .prepare(`SELECT ${classes.join(', ')} FROM (${sample})`)
            .raw()
            .get() as (string | null)[],
      );
      open.forEach((name, at) => types.set(name, typeOfStored(found[at]?.split(',') ?? [])));
    }
    return declared.map(({ name, type }) => {
      const dataType = types.get(name) ?? STRING;
      return { name, nativeType: type ?? '', dataType, defaultType: dataType };
    });
  }

  /** SQLite keeps no count, but most tables number their rows from 1. */
  async estimateRows({ name, sql }: Relation): Promise<number> {
    const bySize = Math.ceil(statSync(this.database.path).size / GUESSED_ROW_BYTES);
    if (!name) return bySize;
    const [last] = await this.values<unknown>(`SELECT max(_rowid_) FROM ${sql}`).catch(() => []);
    return typeof last === 'number' && last > 0 ? Math.min(last, bySize * 10) : bySize;
  }

  async storesUtf8(): Promise<boolean> {
    return (await this.values<string>('PRAGMA encoding'))[0] === 'UTF-8';
  }

  async *rows({ text, parameters }: Statement, size: number): AsyncGenerator<unknown[][]> {
    const { timeoutSeconds } = this.database;
    let start = 0;
    // The first step takes the lock, and the later ones keep it.
    const [cursor, first] = await this.whenUnlocked(() => {
      start = performance.now();
      const opened = this.sqlite.prepare(text).raw().safeIntegers().iterate(parameters);
      return [opened, opened.next()] as const;
    });
    const step = () => cursor.next();
    let next = first;
    const fetch = (): unknown[][] => {
      const rows: unknown[][] = [];
      for (; rows.length < size && !next.done; next = callNative(step)) rows.push(next.value as unknown[]);
      if (timeoutSeconds > 0 && performance.now() - start > timeoutSeconds * 1000) {
        throw new Error(`the query took longer than the queryTimeout of ${timeoutSeconds} s`);
      }
      return rows;
    };
    try {
      do {
        yield this.reporting(fetch);
        // A cancellation arrives as a message.
        await setImmediate();
        start = performance.now();
      } while (!next.done);
    } finally {
      cursor.return?.();
    }
  }

  async exists({ name }: Relation): Promise<boolean> {
    const [table, schema = null] = [...name!].reverse();
    return (await this.values('SELECT 1 FROM pragma_table_xinfo(?, ?)', table, schema)).length > 0;
  }

  truncation({ sql }: Relation): Promise<string[]> {
    return Promise.resolve([`DELETE FROM ${sql}`]);
  }

  /** Until `commit` only a temporary table changes, so there is nothing to isolate. */
  begin(): Promise<void> {
    return Promise.resolve();
  }

  async run(statements: readonly string[]): Promise<void> {
    for (const sql of statements) await this.whenUnlocked(() => this.sqlite.prepare(sql).run());
  }

  async insert(
    table: Relation,
    targets: Targets,
    batches: AsyncIterable<Batch>,
    size: number,
  ): Promise<void> {
    const insert = await this.whenUnlocked(() =>
      batchInserter(this.sqlite, table, targets, size, this.database.timeZone),
    );
    await this.run(['BEGIN']);
    for await (const batch of batches) this.reporting(() => insert(batch));
    await this.run(['COMMIT']);
  }

  /** In one synchronous step, so that nothing else on this thread can come to wait for the lock. */
  async commit(statements: readonly string[]): Promise<void> {
    const transaction = this.sqlite.transaction(() => {
      for (const sql of statements) this.sqlite.prepare(sql).run();
    });
    await this.whenUnlocked(() => transaction.exclusive());
  }

  close(): Promise<void> {
    this.sqlite.close();
    return Promise.resolve();
  }

  private values<Cell>(sql: string, ...parameters: (string | null)[]): Promise<Cell[]> {
    return this.whenUnlocked(() => this.sqlite.prepare(sql).pluck().all(parameters) as Cell[]);
  }

  /** SQLite's own wait would block this thread, which may be the one that has to release the lock. */
  private async whenUnlocked<Result>(work: () => Result): Promise<Result> {
    const seconds = this.database.timeoutSeconds || LOCK_WAIT_SECONDS;
    const deadline = performance.now() + seconds * 1000;
    for (; performance.now() < deadline; await setTimeout(LOCK_RETRY_MILLISECONDS)) {
      this.options.throwIfCancelled?.();
      try {
        return callNative(work);
      } catch (error) {
        if (!/^SQLITE_BUSY/.test((error as NodeJS.ErrnoException).code ?? '')) throw this.reported(error);
      }
    }
    const advice = 'End the other reads and writes of it, or raise the option queryTimeout.';
    throw failure('UNCLASSIFIED', this.database, `the database stayed locked for ${seconds} s`, advice);
  }

  private reporting<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw this.reported(error);
    }
  }

  private reported(error: unknown): SparkError {
    return error instanceof SparkError ? error : failure('UNCLASSIFIED', this.database, messageOf(error));
  }
}
