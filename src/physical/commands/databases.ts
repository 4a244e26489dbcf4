import { rmdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { checkStorable, databaseNamed } from '../../catalog/catalog.js';
import { CATALOG_NAME, DEFAULT_DATABASE, GLOBAL_DATABASE } from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import type { Records } from '../../catalog/records.js';
import { SparkError } from '../../common/errors.js';
import { localPath } from '../../common/files.js';
import type { LocalRelation } from '../../plan/logical.js';
import type { CommandOf } from '../../plan/statements.js';
import type { CommandContext, Outcome } from './context.js';
import { withNotes } from './notes.js';
import { resultOf, shownProperties } from './results.js';

export function createDatabase(
  command: CommandOf<'CreateDatabase'>,
  { catalog, caseSensitive }: CommandContext,
): void {
  const name = databaseNamed(command.name, caseSensitive);
  checkStorable(name);
  if (name === GLOBAL_DATABASE) {
    throw new SparkError(
      'RESERVED_DATABASE_NAME',
      `${GLOBAL_DATABASE} is kept for global temporary views. Use another name.`,
    );
  }
  const { comment, properties, location } = command;
  const isWanted = (records: Records): boolean => {
    if (!records.findDatabase(name)) return true;
    if (command.ifNotExists) return false;
    const reason = `There is already a database ${quoted(name)}. Drop it, or add IF NOT EXISTS.`;
    throw new SparkError('SCHEMA_ALREADY_EXISTS', reason);
  };
  // A change makes the warehouse, even if it then stores nothing.
  if (!catalog.metastore.read(isWanted)) return;
  catalog.metastore.change((transaction) => {
    if (!isWanted(transaction)) return;
    const folder =
      location === undefined ? undefined : resolve(transaction.warehouse, localPath(location, 'writing to'));
    transaction.putDatabase({ name, comment, properties, location: folder });
  });
}

export async function dropDatabase(
  command: CommandOf<'DropDatabase'>,
  { catalog, caseSensitive }: CommandContext,
): Promise<void> {
  const { metastore } = catalog;
  const name = databaseNamed(command.name, caseSensitive);
  if (name === DEFAULT_DATABASE) {
    throw new SparkError('UNSUPPORTED_FEATURE.DROP_DATABASE', 'The default database cannot be dropped.');
  }
  if (!metastore.read((records) => (command.ifExists ? records.findDatabase(name) : records.database(name))))
    return;
  const folder = metastore.change((transaction) => {
    const entries = transaction.entriesIn(name);
    if (entries.length > 0 && !command.cascade) {
      throw new SparkError(
        'SCHEMA_NOT_EMPTY',
        `${quoted(name)} holds tables or views. Add CASCADE to drop them too.`,
      );
    }
    for (const entry of entries) transaction.delete(entry);
    const own = transaction.databaseFolder(name);
    transaction.deleteDatabase(name);
    return own;
  });
  // The folder stays if it holds anything else, such as the files of an external table.
  await rmdir(folder).catch(() => {});
}

/** A new location is only for new tables: no files move. */
export function alterDatabase(
  { name, change }: CommandOf<'AlterDatabase'>,
  { catalog, caseSensitive }: CommandContext,
): void {
  const key = catalog.metastore.read((records) => records.database(databaseNamed(name, caseSensitive))).name;
  catalog.metastore.change((transaction) => {
    const database = transaction.database(key);
    if (change.kind !== 'setLocation') return transaction.putDatabase(withNotes(database, change));
    const home = transaction.databaseFolder(key);
    for (const entry of transaction.entriesIn(key))
      if (entry.kind === 'table' && entry.location === undefined) transaction.put({ home, ...entry });
    const location = resolve(transaction.warehouse, localPath(change.location, 'writing to'));
    transaction.putDatabase({ ...database, location });
  });
}

export function describeDatabase(
  { name, extended }: CommandOf<'DescribeDatabase'>,
  { catalog, caseSensitive }: CommandContext,
): LocalRelation {
  return catalog.metastore.read((records) => {
    const database = records.database(databaseNamed(name, caseSensitive));
    const rows = [
      ['Catalog Name', CATALOG_NAME],
      ['Namespace Name', database.name],
      ['Comment', database.comment ?? ''],
      ['Location', `file:${records.databaseFolder(database.name)}`],
    ];
    const pairs = shownProperties(Object.entries(database.properties)).map((pair) => `(${pair.join(',')})`);
    if (extended) rows.push(['Properties', pairs.length > 0 ? `(${pairs.join(', ')})` : '']);
    return resultOf(['info_name', 'info_value'], rows);
  });
}

export function useCatalog({ name }: CommandOf<'UseCatalog'>): void {
  if (name.toLowerCase() === CATALOG_NAME) return;
  throw new SparkError(
    'CATALOG_NOT_FOUND',
    `There is no catalog ${quoted(name)}. The only one is ${CATALOG_NAME}.`,
  );
}

export function use({ name }: CommandOf<'Use'>, { catalog, caseSensitive }: CommandContext): Outcome {
  const database = databaseNamed(name, caseSensitive);
  if (database === CATALOG_NAME && name.length === 1) return {};
  catalog.metastore.read((records) => records.database(database));
  return { catalog: catalog.using(database) };
}
