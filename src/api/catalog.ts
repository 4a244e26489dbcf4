import { quoted } from '../catalog/names.js';
import { badArgument, checkText, settingText, type SettingValue } from '../common/arguments.js';
import { SparkError } from '../common/errors.js';
import { parseSchema } from '../parser/parse.js';
import { parseColumnName } from '../plan/column-name.js';
import type { Command, Name } from '../plan/statements.js';
import { checkStorageLevel, type StorageLevel } from '../rdd/api/storage-level.js';
import { staysOnDriver } from '../rdd/closures/travel.js';
import type { Field } from '../types/data-type.js';
import type { CatalogInfo, ColumnInfo, DatabaseInfo, FunctionInfo, TableInfo } from './catalog-info.js';
import { CommandPromise } from './commands.js';
import { Query } from './query.js';
import type { CatalogService } from './services.js';
import type { SessionState } from './session-state.js';
import { SqlResult } from './sql-result.js';
import { StructType } from './types.js';

export interface CreateTableOptions {
  /** Makes it an external table of the files there. */
  readonly path?: string;
  /** The format; `spark.sql.sources.default` if there is none. */
  readonly source?: string;
  /** Without one, the columns are those of the data. */
  readonly schema?: StructType | string;
  readonly description?: string;
  /** Those of the format. */
  readonly options?: Readonly<Record<string, SettingValue>>;
}

/**
 * `spark.catalog`. Every call takes its turn among the session's commands. A name may have dots and backquotes, and
 * is never read as SQL. In a pattern `*` stands for any text and `|` lies between choices.
 */
export class Catalog {
  readonly #session: SessionState;

  /** @internal */
  constructor(session: SessionState) {
    this.#session = session;
  }

  currentCatalog(): Promise<string> {
    return this.#ask((catalog) => catalog.currentCatalog());
  }

  listCatalogs(pattern?: string): Promise<CatalogInfo[]> {
    return this.#ask((catalog) => catalog.listCatalogs(patternOf(pattern)));
  }

  setCurrentCatalog(name: string): Promise<void> {
    return this.#run({ kind: 'UseCatalog', name: checkText('The name of a catalog', name) });
  }

  currentDatabase(): Promise<string> {
    return this.#ask((catalog) => catalog.currentDatabase());
  }

  setCurrentDatabase(name: string): Promise<void> {
    return this.#run({ kind: 'Use', name: nameOf(name) });
  }

  listDatabases(pattern?: string): Promise<DatabaseInfo[]> {
    return this.#ask((catalog) => catalog.listDatabases(patternOf(pattern)));
  }

  getDatabase(name: string): Promise<DatabaseInfo> {
    return this.#ask((catalog) => catalog.getDatabase(nameOf(name)));
  }

  databaseExists(name: string): Promise<boolean> {
    return this.#ask((catalog) => catalog.databaseExists(nameOf(name)));
  }

  /** The tables and views of a database, the current one by default, and the temporary views. */
  listTables(database?: string, pattern?: string): Promise<TableInfo[]> {
    return this.#ask((catalog) => catalog.listTables(databaseOf(database), patternOf(pattern)));
  }

  getTable(name: string, database?: string): Promise<TableInfo> {
    return this.#ask((catalog) => catalog.getTable(nameOf(name, database)));
  }

  tableExists(name: string, database?: string): Promise<boolean> {
    return this.#ask((catalog) => catalog.tableExists(nameOf(name, database)));
  }

  listColumns(table: string, database?: string): Promise<ColumnInfo[]> {
    return this.#ask((catalog) => catalog.listColumns(nameOf(table, database)));
  }

  /** The built-in and the registered functions, which every database has. */
  listFunctions(database?: string, pattern?: string): Promise<FunctionInfo[]> {
    return this.#ask((catalog) => catalog.listFunctions(databaseOf(database), patternOf(pattern)));
  }

  async getFunction(name: string): Promise<FunctionInfo> {
    const found = await this.#findFunction(name);
    if (found) return found;
    const reason = `There is no function named ${quoted(name)}. listFunctions() lists them.`;
    throw new SparkError('UNRESOLVED_ROUTINE', reason);
  }

  async functionExists(name: string): Promise<boolean> {
    return (await this.#findFunction(name)) !== undefined;
  }

  /** Gives the table's rows, as `spark.sql` would: to chain from at once, or to await. */
  createTable<Row = Record<string, unknown>>(name: string, definition: CreateTableOptions): SqlResult<Row>;
  createTable<Row = Record<string, unknown>>(name: string, path: string, source?: string): SqlResult<Row>;
  createTable<Row>(name: string, second: string | CreateTableOptions, source?: string): SqlResult<Row> {
    const definition = typeof second === 'string' ? { path: second, source } : second;
    const claim = this.#session.run(creation(nameOf(name), definition));
    return new SqlResult(new Query(this.#session, { kind: 'Table', name: nameOf(name) }), claim);
  }

  /** Whether there was such a view. */
  dropTempView(name: string): Promise<boolean> {
    return this.#dropView(name, false);
  }

  dropGlobalTempView(name: string): Promise<boolean> {
    return this.#dropView(name, true);
  }

  isCached(name: string): Promise<boolean> {
    return this.#ask((catalog) => catalog.isCached(nameOf(name)));
  }

  /** `CACHE LAZY TABLE`: the first query that reads the table fills the cache. */
  cacheTable(name: string, level?: StorageLevel): Promise<void> {
    if (level !== undefined) checkStorageLevel(level);
    return this.#run({ kind: 'CacheTable', name: nameOf(name), lazy: true, level });
  }

  uncacheTable(name: string): Promise<void> {
    return this.#run({ kind: 'UncacheTable', name: nameOf(name), ifExists: false });
  }

  clearCache(): Promise<void> {
    return this.#run({ kind: 'ClearCache' });
  }

  /** What has been cached of the table is computed again when it is next read. */
  refreshTable(name: string): Promise<void> {
    return this.#run({ kind: 'RefreshTable', name: nameOf(name) });
  }

  /** Like `refreshTable`, for all that reads this file or folder. */
  refreshByPath(path: string): Promise<void> {
    return this.#run({ kind: 'RefreshPath', path: checkText('A path', path) });
  }

  /** `MSCK REPAIR TABLE`. */
  recoverPartitions(name: string): Promise<void> {
    const change = { kind: 'repair', adds: true, drops: false } as const;
    return this.#run({ kind: 'AlterPartitions', name: nameOf(name), change });
  }

  #run(command: Command): Promise<void> {
    return new CommandPromise(this.#session.run(command));
  }

  #findFunction(name: string): Promise<FunctionInfo | undefined> {
    return this.#ask((catalog) => catalog.findFunction(checkText('The name of a function', name)));
  }

  async #ask<Answer>(question: (catalog: CatalogService) => Promise<Answer>): Promise<Answer> {
    const earlier = this.#session.commands.settled();
    const asked = question(this.#session.services.catalog);
    // As in an action, a failed command comes first, since it may be why the answer is what it is.
    const [throwUnclaimed] = await Promise.all([earlier, Promise.allSettled([asked])]);
    throwUnclaimed();
    return asked;
  }

  async #dropView(name: string, global: boolean): Promise<boolean> {
    return this.#session.services.catalog.dropTempView(nameOf(name), global);
  }
}

staysOnDriver(Catalog, 'spark.catalog', 'Tasks cannot use the catalog. Ask it outside the function.');

function nameOf(name: string, database?: string): Name {
  return [...(database === undefined ? [] : nameOf(database)), ...parseColumnName(checkText('A name', name))];
}

function patternOf(pattern: string | undefined): string | undefined {
  return pattern === undefined ? undefined : checkText('A pattern', pattern);
}

function databaseOf(name: string | undefined): Name | undefined {
  return name === undefined ? undefined : nameOf(name);
}

function creation(name: Name, definition: CreateTableOptions): Command {
  if (typeof definition !== 'object' || definition === null)
    throw badArgument('INVALID_OPTIONS', 'The definition of a table', 'an object or a path', definition);
  const { path, source, schema, description, options = {}, ...others } = definition;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined)
    throw new SparkError(
      'INVALID_OPTIONS',
      `createTable() has no ${quoted(unknown)}. Those of a format go in \`options\`.`,
    );
  const entries = Object.entries(options).map(([key, value]) => [key, settingText(key, value)] as const);
  const pathOption = entries.find(([key]) => key.toLowerCase() === 'path');
  if (pathOption && path !== undefined) throw new SparkError('INVALID_OPTIONS', 'The path is given twice.');
  const optional = (what: string, text?: string): string | undefined =>
    text === undefined ? text : checkText(what, text);
  return {
    kind: 'CreateTable',
    name,
    ifNotExists: false,
    columns: schema === undefined ? [] : fieldsOf(schema),
    partitionedBy: [],
    format: optional('A format', source),
    options: Object.fromEntries(entries.filter((entry) => entry !== pathOption)),
    location: optional('A path', path ?? pathOption?.[1]),
    comment: optional('A description', description),
    properties: {},
  };
}

function fieldsOf(schema: StructType | string): readonly Field[] {
  if (!(schema instanceof StructType)) return parseSchema(checkText('A schema', schema));
  return schema.fields.map(({ name, dataType }) => ({ name, dataType: dataType.plain, nullable: true }));
}
