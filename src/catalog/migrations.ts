/** The statements that take a metastore from each format version to the next. An empty file has version 0. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE databases (name TEXT PRIMARY KEY, json TEXT NOT NULL);
  CREATE TABLE entries (
    id TEXT PRIMARY KEY, database TEXT NOT NULL, name TEXT NOT NULL, json TEXT NOT NULL, UNIQUE (database, name));
  CREATE TABLE partitions (table_id TEXT NOT NULL, name TEXT NOT NULL, location TEXT, PRIMARY KEY (table_id, name));
  CREATE TABLE file_changes (json TEXT NOT NULL);`,
  // From here on a table may also have `home` and `buckets`, and `databases` a row for `default`.
  `CREATE TABLE statistics (
    table_id TEXT NOT NULL, partition TEXT NOT NULL, json TEXT NOT NULL, PRIMARY KEY (table_id, partition));`,
];

export const FORMAT_VERSION = MIGRATIONS.length;

export const FIRST_VERSION_WITH_STATISTICS = 2;
