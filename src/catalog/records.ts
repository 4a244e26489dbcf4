import { mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { isWithin, refuseAbsurdOverwrite } from '../common/commit/target.js';
import { SparkError } from '../common/errors.js';
import {
  DEFAULT_DATABASE,
  ownsFolder,
  type DatabaseEntry,
  type Entry,
  type Measurements,
  type Partition,
  type QualifiedName,
  type TableEntry,
} from './entries.js';
import { FIRST_VERSION_WITH_STATISTICS, FORMAT_VERSION } from './migrations.js';
import { quoted } from './names.js';
import {
  checkRemovable,
  checkVacant,
  concerns,
  fromStored,
  hiddenPath,
  isFile,
  toStored,
  type FileChange,
} from './table-files.js';

/** The changes to files that a commit still lacks, and why they cannot be made. */
export interface Unfinished {
  readonly changes: readonly FileChange[];
  readonly error: unknown;
}

/** The contents of the metastore during one transaction. */
export class Records {
  constructor(
    readonly warehouse: string,
    /** Absent while nothing has ever been stored. */
    protected readonly sqlite?: Database,
    /** An older one is read as it is. */
    private readonly version = FORMAT_VERSION,
    private readonly unfinished?: Unfinished,
  ) {}

  databases(): DatabaseEntry[] {
    const stored = this.parsed<DatabaseEntry>('databases');
    if (stored.some(({ name }) => name === DEFAULT_DATABASE)) return stored;
    return [{ name: DEFAULT_DATABASE, comment: 'default database', properties: {} }, ...stored];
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

  /** Whether or not the files are still those that were measured. */
  measurementsOf({ id }: TableEntry, partition?: Partition): Measurements | undefined {
    if (this.version < FIRST_VERSION_WITH_STATISTICS) return undefined;
    return this.parsed<Measurements>(
      'statistics WHERE table_id = ? AND partition = ?',
      id,
      partition?.name ?? '',
    )[0];
  }

  /** Where a change would change the table's rows, as `common/changes.ts` names places. */
  placesOf(entry: TableEntry): string[] {
    const table = this.findById(entry) ?? this.find(entry);
    if (table?.kind !== 'table') return [placeOfEntry(entry)];
    const elsewhere = this.partitionsOf(table).flatMap(({ location }) => location ?? []);
    return [placeOfEntry(table), this.folderOf(table), ...elsewhere];
  }

  pendingFileChanges(): FileChange[] {
    return this.parsed<FileChange>('file_changes ORDER BY rowid').map((change) =>
      fromStored(change, this.warehouse),
    );
  }

  databaseFolder(name: string): string {
    return (
      this.database(name).location ??
      (name === DEFAULT_DATABASE ? this.warehouse : join(this.warehouse, `${name}.db`))
    );
  }

  folderOf(table: TableEntry, partition?: Partition): string {
    const root = table.location ?? join(table.home ?? this.databaseFolder(table.database), table.name);
    const folder = partition ? (partition.location ?? join(root, partition.name)) : root;
    // It may hold old and new files together.
    if (this.unfinished?.changes.some((change) => concerns(change, root) || concerns(change, folder)))
      throw this.unfinished.error;
    return folder;
  }

  /** Throws if replacing all that is in `folder` would take the files of tables that the write does not name. */
  checkOverwritable(folder: string): void {
    refuseAbsurdOverwrite(folder, this.warehouse);
    const database = this.databases().find(({ name }) => isWithin(this.databaseFolder(name), folder));
    if (!database) return;
    const reason = `Overwriting ${folder} would delete the tables of the database ${quoted(database.name)}. Name a folder of its own.`;
    throw new SparkError('UNSUPPORTED_OVERWRITE.PATH', reason);
  }

  private parsed<Item>(source: string, ...values: string[]): Item[] {
    const rows = this.sqlite
      ?.prepare<string[], string>(`SELECT json FROM ${source}`)
      .pluck()
      .all(...values);
    return (rows ?? []).map((json) => JSON.parse(json) as Item);
  }
}

function placeOfEntry({ id }: Entry): string {
  return `table:${id}`;
}

/** What a name stood for before a change. */
export interface Replaced extends QualifiedName {
  readonly before: Entry | undefined;
}

/** Changes to records and to files, which all happen or none. Files change only after the commit. */
export class Transaction extends Records {
  readonly replaced: Replaced[] = [];
  /** The places of what it changes. */
  readonly changed = new Set<string>();
  /** New files under hidden names, which are rubbish unless the transaction commits. */
  readonly hiddenFiles: string[] = [];

  putDatabase(database: DatabaseEntry): void {
    this.run('INSERT OR REPLACE INTO databases VALUES (?, ?)', database.name, JSON.stringify(database));
  }

  deleteDatabase(name: string): void {
    this.run('DELETE FROM databases WHERE name = ?', name);
  }

  /** Adds an entry, or takes the place of the one with its id. */
  put(entry: Entry): void {
    const before = this.findById(entry);
    if (before) this.note(before);
    this.note(entry);
    this.changed.add(placeOfEntry(entry));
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
    if (entry.kind === 'table' && ownsFolder(entry)) this.removePath(this.folderOf(entry));
    this.note(entry);
    this.run('DELETE FROM entries WHERE id = ?', entry.id);
    this.run('DELETE FROM partitions WHERE table_id = ?', entry.id);
    this.run('DELETE FROM statistics WHERE table_id = ?', entry.id);
    this.changed.add(placeOfEntry(entry));
  }

  putMeasurements({ id }: TableEntry, partition: Partition | undefined, measurements: Measurements): void {
    const json = JSON.stringify(measurements);
    this.run('INSERT OR REPLACE INTO statistics VALUES (?, ?, ?)', id, partition?.name ?? '', json);
  }

  putPartition(table: TableEntry, { name, location }: Partition): void {
    this.run('INSERT OR REPLACE INTO partitions VALUES (?, ?, ?)', table.id, name, location);
    this.changed.add(placeOfEntry(table)).add(this.folderOf(table, { name, location }));
  }

  deletePartition(table: TableEntry, { name }: Partition): void {
    this.run('DELETE FROM partitions WHERE table_id = ? AND name = ?', table.id, name);
    this.run('DELETE FROM statistics WHERE table_id = ? AND partition = ?', table.id, name);
    this.changed.add(placeOfEntry(table));
  }

  /** The file goes to its folder at once, hidden, so that whatever can go wrong does so before the commit. */
  addFile(staged: string, path: string): void {
    const hidden = hiddenPath(path);
    mkdirSync(dirname(path), { recursive: true });
    renameSync(staged, hidden);
    this.hiddenFiles.push(hidden);
    this.changed.add(dirname(path));
    this.later({ move: hidden, to: path });
  }

  movePath(path: string, to: string): void {
    checkVacant(to);
    mkdirSync(dirname(to), { recursive: true });
    this.changed.add(path).add(to);
    this.later({ move: path, to });
  }

  removePath(path: string): void {
    checkRemovable(path);
    this.changed.add(isFile(path) ? dirname(path) : path);
    this.later({ remove: path });
  }

  private later(change: FileChange): void {
    this.run('INSERT INTO file_changes VALUES (?)', JSON.stringify(toStored(change, this.warehouse)));
  }

  private note({ database, name }: QualifiedName): void {
    this.replaced.push({ database, name, before: this.find({ database, name }) });
  }

  private run(statement: string, ...values: (string | null)[]): void {
    this.sqlite!.prepare(statement).run(...values);
  }
}
