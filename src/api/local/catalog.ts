import { databaseNamed, type TemporaryView } from '../../catalog/catalog.js';
import { CATALOG_NAME, GLOBAL_DATABASE, type Entry } from '../../catalog/entries.js';
import { planNamed, storageLevelOf } from '../../physical/commands/caching.js';
import { entryNamed, type CommandContext } from '../../physical/commands/context.js';
import { runCommand } from '../../physical/commands/run.js';
import { matching, membersOf } from '../../physical/commands/show.js';
import type { Name } from '../../plan/statements.js';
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
} from '../catalog-info.js';
import type { CatalogService } from '../services.js';
import type { LocalState } from '../local-state.js';

/** Answers `spark.catalog` from the session's own views and metastore. */
export class LocalCatalog implements CatalogService {
  constructor(private readonly session: LocalState) {}

  currentCatalog(): Promise<string> {
    return this.ask(() => CATALOG_NAME);
  }

  listCatalogs(pattern?: string): Promise<CatalogInfo[]> {
    return this.ask(() => matching([CATALOG_NAME], pattern).map((name) => ({ name, description: null })));
  }

  currentDatabase(): Promise<string> {
    return this.ask(({ catalog }) => catalog.currentDatabase);
  }

  listDatabases(pattern?: string): Promise<DatabaseInfo[]> {
    return this.ask(({ catalog }) =>
      catalog.metastore.read((records) => {
        const names = records.databases().map(({ name }) => name);
        return matching(names, pattern).map((name) => databaseInfo(records, name));
      }),
    );
  }

  getDatabase(name: Name): Promise<DatabaseInfo> {
    return this.ask(({ catalog, caseSensitive }) =>
      catalog.metastore.read((records) => databaseInfo(records, databaseNamed(name, caseSensitive))),
    );
  }

  databaseExists(name: Name): Promise<boolean> {
    return this.ask(({ catalog, caseSensitive }) => {
      if (!isInCatalog(name, 1)) return false;
      return catalog.metastore.read((records) => !!records.findDatabase(databaseNamed(name, caseSensitive)));
    });
  }

  listTables(database?: Name, pattern?: string): Promise<TableInfo[]> {
    return this.ask((context) => membersOf({ database, pattern }, context).map(tableInfo));
  }

  getTable(name: Name): Promise<TableInfo> {
    return this.ask((context) => tableInfo(memberNamed(name, context)));
  }

  tableExists(name: Name): Promise<boolean> {
    return this.ask(({ catalog, caseSensitive }) => {
      if (!isInCatalog(name, 2)) return false;
      return !!(catalog.findView(name, caseSensitive) ?? catalog.findEntry(name, caseSensitive));
    });
  }

  listColumns(table: Name): Promise<ColumnInfo[]> {
    return this.ask((context) => columnInfos(memberNamed(table, context)));
  }

  listFunctions(database?: Name, pattern?: string): Promise<FunctionInfo[]> {
    return this.ask(({ catalog, caseSensitive }) => {
      if (database)
        catalog.metastore.read((records) => records.database(databaseNamed(database, caseSensitive)));
      const { functions } = catalog;
      return matching(functions.allNames, pattern).flatMap((name) => functionInfo(name, functions) ?? []);
    });
  }

  findFunction(name: string): Promise<FunctionInfo | undefined> {
    return this.ask(({ catalog }) => functionInfo(name, catalog.functions));
  }

  isCached(name: Name): Promise<boolean> {
    return this.ask(async (context) => storageLevelOf(await planNamed(name, context), context) !== 'NONE');
  }

  dropTempView(parts: Name, global: boolean): Promise<boolean> {
    const name = global ? [GLOBAL_DATABASE, ...parts] : parts;
    const claim = this.session.perform(async (context) => {
      const found = parts.length === 1 && context.catalog.findView(name, context.caseSensitive) !== undefined;
      return {
        found,
        ...(found && (await runCommand({ kind: 'DropView', name, ifExists: false }, context))),
      };
    });
    return claim().then(({ found }) => found);
  }

  private async ask<Answer>(
    question: (context: CommandContext) => Answer | Promise<Answer>,
  ): Promise<Answer> {
    const claim = this.session.perform(async (context) => ({ answer: await question(context) }));
    return (await claim()).answer;
  }
}

/** Whether it has at most so many parts after the name of the catalog. */
function isInCatalog(name: Name, parts: number): boolean {
  return name.length <= parts + (name[0].toLowerCase() === CATALOG_NAME ? 1 : 0);
}

function memberNamed(name: Name, context: CommandContext): Entry | TemporaryView {
  return context.catalog.findView(name, context.caseSensitive) ?? entryNamed(name, context);
}
