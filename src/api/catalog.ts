import { databaseNamed, type TemporaryView } from '../catalog/catalog.js';
import { CATALOG_NAME, GLOBAL_DATABASE, type Entry } from '../catalog/entries.js';
import { quoted } from '../catalog/names.js';
import { badArgument, checkText, settingText, type SettingValue } from '../common/arguments.js';
import { SparkError } from '../common/errors.js';
import { parseSchema } from '../parser/parse.js';
import { planNamed, storageLevelOf } from '../physical/commands/caching.js';
import { entryNamed, type CommandContext } from '../physical/commands/context.js';
import { runCommand } from '../physical/commands/run.js';
import { matching, membersOf } from '../physical/commands/show.js';
import { parseColumnName } from '../plan/column-name.js';
import type { Command, Name } from '../plan/statements.js';
import { checkStorageLevel, type StorageLevel } from '../rdd/api/storage-level.js';
import { staysOnDriver } from '../rdd/closures/travel.js';
import type { Field } from '../types/data-type.js';
import {
  columnInfos,
  databaseInfo,
  functionInfo,
  tableInfo,
  type CatalogInfo,
  type ColumnInfo,
  type DatabaseInfo,
  type FunctionInfo,
  type TableInfo,
} from './catalog-info.js';
import { CommandPromise } from './commands.js';
import { Query } from './query.js';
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
    return this.#ask(() => CATALOG_NAME);
  }

  listCatalogs(pattern?: string): Promise<CatalogInfo[]> {
    return this.#ask(() =>
      matching([CATALOG_NAME], patternOf(pattern)).map((name) => ({ name, description: null })),
    );
  }

  setCurrentCatalog(name: string): Promise<void> {
    return this.#run({ kind: 'UseCatalog', name: checkText('The name of a catalog', name) });
  }

  currentDatabase(): Promise<string> {
    return this.#ask(({ catalog }) => catalog.currentDatabase);
  }

  setCurrentDatabase(name: string): Promise<void> {
    return this.#run({ kind: 'Use', name: nameOf(name) });
  }

  listDatabases(pattern?: string): Promise<DatabaseInfo[]> {
    return this.#ask(({ catalog }) =>
      catalog.metastore.read((records) => {
        const names = records.databases().map(({ name }) => name);
        return matching(names, patternOf(pattern)).map((name) => databaseInfo(records, name));
      }),
    );
  }

  getDatabase(name: string): Promise<DatabaseInfo> {
    return this.#ask(({ catalog, caseSensitive }) =>
      catalog.metastore.read((records) => databaseInfo(records, databaseNamed(nameOf(name), caseSensitive))),
    );
  }

  databaseExists(name: string): Promise<boolean> {
    return this.#ask(({ catalog, caseSensitive }) => {
      const parts = nameOf(name);
      if (!isInCatalog(parts, 1)) return false;
      return catalog.metastore.read((records) => !!records.findDatabase(databaseNamed(parts, caseSensitive)));
    });
  }

  /** The tables and views of a database, the current one by default, and the temporary views. */
  listTables(database?: string, pattern?: string): Promise<TableInfo[]> {
    return this.#ask((context) => {
      const choice = {
        database: database === undefined ? undefined : nameOf(database),
        pattern: patternOf(pattern),
      };
      return membersOf(choice, context).map(tableInfo);
    });
  }

  getTable(name: string, database?: string): Promise<TableInfo> {
    return this.#ask((context) => tableInfo(memberNamed(nameOf(name, database), context)));
  }

  tableExists(name: string, database?: string): Promise<boolean> {
    return this.#ask(({ catalog, caseSensitive }) => {
      const parts = nameOf(name, database);
      if (!isInCatalog(parts, 2)) return false;
      return !!(catalog.findView(parts, caseSensitive) ?? catalog.findEntry(parts, caseSensitive));
    });
  }

  listColumns(table: string, database?: string): Promise<ColumnInfo[]> {
    return this.#ask((context) => columnInfos(memberNamed(nameOf(table, database), context)));
  }

  /** The built-in and the registered functions, which every database has. */
  listFunctions(database?: string, pattern?: string): Promise<FunctionInfo[]> {
    return this.#ask(({ catalog, caseSensitive }) => {
      if (database !== undefined)
        catalog.metastore.read((records) => records.database(databaseNamed(nameOf(database), caseSensitive)));
      const { functions } = catalog;
      return matching(functions.allNames, patternOf(pattern)).flatMap(
        (name) => functionInfo(name, functions) ?? [],
      );
    });
  }

  getFunction(name: string): Promise<FunctionInfo> {
    return this.#ask(({ catalog }) => {
      const found = functionInfo(checkText('The name of a function', name), catalog.functions);
      if (found) return found;
      const reason = `There is no function named ${quoted(name)}. listFunctions() lists them.`;
      throw new SparkError('UNRESOLVED_ROUTINE', reason);
    });
  }

  functionExists(name: string): Promise<boolean> {
    return this.#ask(
      ({ catalog }) =>
        functionInfo(checkText('The name of a function', name), catalog.functions) !== undefined,
    );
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
    return this.#ask(
      async (context) => storageLevelOf(await planNamed(nameOf(name), context), context) !== 'NONE',
    );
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

  async #ask<Answer>(question: (context: CommandContext) => Answer | Promise<Answer>): Promise<Answer> {
    const earlier = this.#session.commands.settled();
    const asked = this.#session.perform(async (context) => ({ answer: await question(context) }))();
    // As in an action, a failed command comes first, since it may be why the answer is what it is.
    const [throwUnclaimed] = await Promise.all([earlier, Promise.allSettled([asked])]);
    throwUnclaimed();
    return (await asked).answer;
  }

  async #dropView(text: string, global: boolean): Promise<boolean> {
    const parts = nameOf(text);
    const name = global ? [GLOBAL_DATABASE, ...parts] : parts;
    const claim = this.#session.perform(async (context) => {
      const found = parts.length === 1 && context.catalog.findView(name, context.caseSensitive) !== undefined;
      return {
        found,
        ...(found && (await runCommand({ kind: 'DropView', name, ifExists: false }, context))),
      };
    });
    return (await claim()).found;
  }
}

staysOnDriver(Catalog, 'spark.catalog', 'Tasks cannot use the catalog. Ask it outside the function.');

function nameOf(name: string, database?: string): Name {
  return [...(database === undefined ? [] : nameOf(database)), ...parseColumnName(checkText('A name', name))];
}

function patternOf(pattern: string | undefined): string | undefined {
  return pattern === undefined ? undefined : checkText('A pattern', pattern);
}

/** Whether it has at most so many parts after the name of the catalog. */
function isInCatalog(name: Name, parts: number): boolean {
  return name.length <= parts + (name[0].toLowerCase() === CATALOG_NAME ? 1 : 0);
}

function memberNamed(name: Name, context: CommandContext): Entry | TemporaryView {
  return context.catalog.findView(name, context.caseSensitive) ?? entryNamed(name, context);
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
