import { rmdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { checkStorable, databaseNamed } from '../../catalog/catalog.js';
import { CATALOG_NAME, DEFAULT_DATABASE, GLOBAL_DATABASE } from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import { SparkError } from '../../common/errors.js';
import { localPath } from '../../common/files.js';
import type { CommandOf } from '../../plan/statements.js';
import type { CommandContext, Outcome } from './context.js';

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
  catalog.metastore.change((transaction) => {
    if (!transaction.findDatabase(name)) {
      const warehouse = transaction.databaseFolder(DEFAULT_DATABASE);
      const folder =
        location === undefined ? undefined : resolve(warehouse, localPath(location, 'writing to'));
      transaction.addDatabase({ name, comment, properties, location: folder });
    } else if (!command.ifNotExists) {
      throw new SparkError(
        'SCHEMA_ALREADY_EXISTS',
        `There is already a database ${quoted(name)}. Drop it, or add IF NOT EXISTS.`,
      );
    }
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

export function use({ name }: CommandOf<'Use'>, { catalog, caseSensitive }: CommandContext): Outcome {
  const database = databaseNamed(name, caseSensitive);
  if (database === CATALOG_NAME && name.length === 1) return {};
  catalog.metastore.read((records) => records.database(database));
  return { catalog: catalog.using(database) };
}
