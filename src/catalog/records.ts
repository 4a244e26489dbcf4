import { mkdirSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { SparkError } from '../common/errors.js';
import {
  DEFAULT_DATABASE,
  type DatabaseEntry,
  type Entry,
  type Partition,
  type QualifiedName,
  type TableEntry,
} from './entries.js';
import { quoted } from './names.js';
import { checkVacant, type FileChange } from './table-files.js';

export const SCHEMA = `
  CREATE TABLE databases (name TEXT PRIMARY KEY, json TEXT NOT NULL);
  CREATE TABLE entries (
    id TEXT PRIMARY KEY, database TEXT NOT NULL, name TEXT NOT NULL, json TEXT NOT NULL, UNIQUE (database, name));
  CREATE TABLE partitions (table_id TEXT NOT NULL, name TEXT NOT NULL, location TEXT, PRIMARY KEY (table_id, name));
  CREATE TABLE file_changes (json TEXT NOT NULL);`;

/** The contents of the metastore during one transaction. */
export class Records {
  constructor(
    private readonly warehouse: string,
    /** Absent while nothing has ever been stored. */
    protected readonly sqlite?: Database,
  ) {}

  databases(): DatabaseEntry[] {
    return [{ name: DEFAULT_DATABASE, properties: {} }, ...this.parsed<DatabaseEntry>('databases')];
  }

  findDatabase(name: string): DatabaseEntry | undefined {
    return this.databases().find((database) => database.name === name);
  }

  database(name: string): DatabaseEntry {
    const found = this.findDatabase(name);
    if (found) return found;
    const reason = `There is no database ${quoted(name)}. SHOW DATABASES lists them, and CREATE DATABASE makes one.`;
    throw new SparkError('SCHEMA_NOT_FOUND', reason);
  }

  entriesIn(database: string): Entry[] {
    return this.parsed('entries WHERE database = ? ORDER BY name', database);
  }

  find({ database, name }: QualifiedName): Entry | undefined {
    return this.parsed<Entry>('entries WHERE database = ? AND name = ?', database, name)[0];
  }

  findById<Found extends Entry>({ id }: Found): Found | undefined {
    return this.parsed<Found>('entries WHERE id = ?', id)[0];
  }

  /** An entry that was found earlier, as it is now. */
  current<Found extends Entry>(entry: Found): Found {
    const found = this.findById(entry);
    if (found) return found;
    throw new SparkError(
      'TABLE_OR_VIEW_NOT_FOUND',
      `${quoted(entry.database, entry.name)} has been dropped.`,
    );
  }

  partitionsOf({ id }: TableEntry): Partition[] {
    const query = 'SELECT name, location FROM partitions WHERE table_id = ? ORDER BY name';
    return this.sqlite?.prepare<[string], Partition>(query).all(id) ?? [];
  }

  pendingFileChanges(): FileChange[] {
    return this.parsed('file_changes ORDER BY rowid');
  }

  databaseFolder(name: string): string {
    return (
      this.database(name).location ??
      (name === DEFAULT_DATABASE ? this.warehouse : join(this.warehouse, `${name}.db`))
    );
  }

  folderOf(table: TableEntry, partition?: Partition): string {
    const root = table.location ?? join(this.databaseFolder(table.database), table.name);
    return partition ? (partition.location ?? join(root, partition.name)) : root;
  }

  private parsed<Item>(source: string, ...values: string[]): Item[] {
    const rows = this.sqlite
      ?.prepare<string[], string>(`SELECT json FROM ${source}`)
      .pluck()
      .all(...values);
    return (rows ?? []).map((json) => JSON.parse(json) as Item);
  }
}

/** What a name stood for before a change. */
export interface Replaced extends QualifiedName {
  readonly before: Entry | undefined;
}

/** Changes to records and to files, which all happen or none. Files change only after the commit. */
export class Transaction extends Records {
  readonly replaced: Replaced[] = [];
  /** New files under hidden names, which are rubbish unless the transaction commits. */
  readonly hiddenFiles: string[] = [];

  addDatabase(database: DatabaseEntry): void {
    this.run('INSERT INTO databases VALUES (?, ?)', database.name, JSON.stringify(database));
  }

  deleteDatabase(name: string): void {
    this.run('DELETE FROM databases WHERE name = ?', name);
  }

  /** Adds an entry, or takes the place of the one with its id. */
  put(entry: Entry): void {
    const before = this.findById(entry);
    if (before) this.note(before);
    this.note(entry);
    this.run('DELETE FROM entries WHERE id = ?', entry.id);
    this.run(
      'INSERT INTO entries VALUES (?, ?, ?, ?)',
      entry.id,
      entry.database,
      entry.name,
      JSON.stringify(entry),
    );
  }

  /** With a managed table go its files. */
  delete(entry: Entry): void {
    if (entry.kind === 'table' && entry.location === undefined) this.removePath(this.folderOf(entry));
    this.note(entry);
    this.run('DELETE FROM entries WHERE id = ?', entry.id);
    this.run('DELETE FROM partitions WHERE table_id = ?', entry.id);
  }

  putPartition(table: TableEntry, { name, location }: Partition): void {
    this.run('INSERT OR REPLACE INTO partitions VALUES (?, ?, ?)', table.id, name, location);
  }

  deletePartition(table: TableEntry, { name }: Partition): void {
    this.run('DELETE FROM partitions WHERE table_id = ? AND name = ?', table.id, name);
  }

  /** The file goes to its folder at once, hidden, so that whatever can go wrong does so before the commit. */
  addFile(staged: string, path: string): void {
    const hidden = join(dirname(path), `.${basename(path)}`);
    mkdirSync(dirname(path), { recursive: true });
    renameSync(staged, hidden);
    this.hiddenFiles.push(hidden);
    this.later({ move: hidden, to: path });
  }

  movePath(path: string, to: string): void {
    checkVacant(to);
    mkdirSync(dirname(to), { recursive: true });
    this.later({ move: path, to });
  }

  removePath(path: string): void {
    this.later({ remove: path });
  }

  private later(change: FileChange): void {
    this.run('INSERT INTO file_changes VALUES (?)', JSON.stringify(change));
  }

  private note({ database, name }: QualifiedName): void {
    this.replaced.push({ database, name, before: this.find({ database, name }) });
  }

  private run(statement: string, ...values: (string | null)[]): void {
    this.sqlite!.prepare(statement).run(...values);
  }
}
