import { SparkError } from '../../common/errors.js';
import type { SaveRequest } from '../data-source.js';
import { columnTypes } from './column-types.js';
import { databaseOf } from './database.js';
import type { RemoteColumn, Targets } from './dialect.js';
import { connect, dialectOf } from './dialects.js';
import { badOptions, jdbcOptions } from './options.js';
import { columnNamed, quoteName, relationOf, tableNamed, type Relation } from './relation.js';

const DEFAULT_BATCH_SIZE = 1000;

/** A temporary table, which only its own connection sees and which goes with it. */
const STAGE = tableNamed(['firesteel staged rows']);

/**
 * The query may read the very table, or in SQLite the very file, that the write must lock. Rows then wait in a
 * temporary table, and the lock is taken only when the query has ended.
 */
export async function saveTable(request: SaveRequest): Promise<void> {
  const { fields, mode, signal } = request;
  const options = jdbcOptions(request.options);
  const database = databaseOf(options, request.semantics.timeZone);
  const dialect = dialectOf(database);
  const table = relationOf(options, dialect.fold);
  if (!table.name) throw badOptions('A query cannot be written to. Name a table in the option `dbtable`.');
  if (fields.length === 0)
    throw new SparkError('EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE', 'A table needs a column.');
  const newTypes = columnTypes(request, dialect, options.createTableColumnTypes);

  const connection = await connect(database, {
    writing: true,
    throwIfCancelled: () => signal?.throwIfAborted(),
  });
  const fill = async (into: Relation): Promise<void> => {
    const targets = targetsIn(into, await connection.describe(into), request);
    await connection.insert(into, targets, request.batches(), options.batchsize ?? DEFAULT_BATCH_SIZE);
  };
  try {
    const exists = await connection.exists(table);
    if (exists && mode === 'ignore') return;
    if (exists && mode === 'error') {
      const reason = `${database.label} already has the table ${table.label}. Use the mode 'append' or 'overwrite'.`;
      throw new SparkError('TABLE_OR_VIEW_ALREADY_EXISTS', reason);
    }
    const replaces = exists && mode === 'overwrite';
    const isKept = exists && (!replaces || options.truncate);
    const kept = isKept ? targetsIn(table, await connection.describe(table), request) : undefined;

    const preparation: string[] = [];
    if (!kept) {
      const columns = fields.map(
        ({ name, nullable }, at) => `${quoteName(name)} ${newTypes[at]}${nullable ? '' : ' NOT NULL'}`,
      );
      // Another writer may have made the table since the check.
      preparation.push(...dialect.creationLock(table));
      if (mode === 'overwrite') preparation.push(`DROP TABLE IF EXISTS ${table.sql}`);
      const create = `CREATE TABLE ${mode === 'append' ? 'IF NOT EXISTS ' : ''}${table.sql}`;
      preparation.push(`${create} (${columns.join(', ')}) ${options.createTableOptions ?? ''}`);
    } else if (replaces) {
      preparation.push(...(await connection.truncation(table, options.cascadeTruncate ?? false)));
    }

    await connection.begin(options.isolationLevel);
    if (dialect.writesBesideReaders && !replaces) {
      await connection.run(preparation);
      await fill(table);
      return await connection.commit([]);
    }
    const names = fields.map(({ name }, at) => quoteName(kept?.[at].column.name ?? name));
    const staged = names.map((name, at) => `${name} ${kept?.[at].column.nativeType ?? newTypes[at]}`);
    await connection.run([`CREATE TEMPORARY TABLE ${STAGE.sql} (${staged.join(', ')})`]);
    await fill({ ...STAGE, label: table.label });
    const copy = `INSERT INTO ${table.sql} (${names.join(', ')}) SELECT * FROM ${STAGE.sql}`;
    await connection.commit([...preparation, copy, `DROP TABLE ${STAGE.sql}`]);
  } finally {
    await connection.close();
  }
}

/** Columns that the data lacks get their defaults. */
function targetsIn(table: Relation, columns: readonly RemoteColumn[], request: SaveRequest): Targets {
  const lookup = {
    caseSensitive: request.caseSensitive,
    user: 'The data',
    owner: `the table ${table.label}`,
  };
  const taken = new Set<RemoteColumn>();
  return request.fields.map((field) => {
    const column = columnNamed(columns, field.name, lookup);
    if (taken.has(column)) {
      throw new SparkError(
        'COLUMN_ALREADY_EXISTS',
        `The data has two columns named \`${field.name}\`. Rename one.`,
      );
    }
    taken.add(column);
    return { field, column };
  });
}
