import { createTempView } from '../../analyzer/view-commands.js';
import { locate } from '../../common/errors.js';
import type { Command } from '../../plan/statements.js';
import { cacheOf } from '../caching/query-cache.js';
import { runWrite } from '../query-run.js';
import { alter } from './alter.js';
import { analyzeTable, analyzeTables } from './analyze-table.js';
import { cacheTable, clearCache, refreshPath, refreshTable, uncacheTable } from './caching.js';
import type { CommandContext, Outcome } from './context.js';
import { createTable } from './create-table.js';
import {
  alterDatabase,
  createDatabase,
  describeDatabase,
  dropDatabase,
  use,
  useCatalog,
} from './databases.js';
import { describeColumn } from './describe-column.js';
import { describeFunction, describeQuery, describeTable } from './describe.js';
import { dropFunction } from './drop-function.js';
import { drop } from './drop.js';
import { insert, truncate } from './insert.js';
import { alterPartitions } from './partitions.js';
import { save, saveAsTable } from './save.js';
import {
  showCatalogs,
  showColumns,
  showCurrentDatabase,
  showDatabases,
  showFunctions,
  showPartitions,
  showProperties,
  showTableExtended,
  showTables,
} from './show.js';
import { showCreateTable } from './show-create.js';
import { alterViewQuery, createView } from './views.js';

const WRITES = new Set<Command['kind']>(['CreateTable', 'Insert', 'Save', 'SaveAsTable']);

export async function runCommand(command: Command, context: CommandContext): Promise<Outcome> {
  const { caller, signal } = context;
  signal?.throwIfAborted();
  try {
    const running =
      caller && WRITES.has(command.kind)
        ? runWrite(caller, signal, (writer) => dispatch(command, { ...context, caller: writer }))
        : dispatch(command, context);
    const outcome = (await running) ?? {};
    cacheOf(context.engine).tidy(context.catalog, outcome.catalog ?? context.catalog);
    return outcome;
  } catch (error) {
    throw locate(error, command.origin);
  }
}

async function dispatch(command: Command, context: CommandContext): Promise<Outcome | void> {
  switch (command.kind) {
    case 'CreateDatabase':
      return createDatabase(command, context);
    case 'DropDatabase':
      return dropDatabase(command, context);
    case 'AlterDatabase':
      return alterDatabase(command, context);
    case 'UseCatalog':
      return useCatalog(command);
    case 'Use':
      return use(command, context);
    case 'CreateTable':
      return createTable(command, context);
    case 'Insert':
      return insert(command, context);
    case 'Save':
      return save(command, context);
    case 'SaveAsTable':
      return saveAsTable(command, context);
    case 'Truncate':
      return truncate(command, context);
    case 'Alter':
      return alter(command, context);
    case 'AlterPartitions':
      return alterPartitions(command, context);
    case 'CreateTempView':
      return { catalog: await createTempView(command, context.catalog, context.config) };
    case 'CreateView':
      return createView(command, context);
    case 'AlterViewQuery':
      return alterViewQuery(command, context);
    case 'DropTable':
    case 'DropView':
      return drop(command, context);
    case 'DropFunction':
      return dropFunction(command, context);
    case 'CacheTable':
      return cacheTable(command, context);
    case 'UncacheTable':
      return uncacheTable(command, context);
    case 'ClearCache':
      return clearCache(context);
    case 'RefreshTable':
      return refreshTable(command, context);
    case 'RefreshPath':
      return refreshPath(command);
    case 'AnalyzeTable':
      return analyzeTable(command, context);
    case 'AnalyzeTables':
      return analyzeTables(command, context);
    case 'ShowCatalogs':
      return { result: showCatalogs(command) };
    case 'ShowCurrentDatabase':
      return { result: showCurrentDatabase(context) };
    case 'ShowCreateTable':
      return { result: showCreateTable(command, context) };
    case 'ShowTableExtended':
      return { result: await showTableExtended(command, context) };
    case 'DescribeDatabase':
      return { result: describeDatabase(command, context) };
    case 'DescribeColumn':
      return { result: describeColumn(command, context) };
    case 'ShowDatabases':
      return { result: showDatabases(command, context) };
    case 'ShowTables':
    case 'ShowViews':
      return { result: showTables(command, context) };
    case 'ShowFunctions':
      return { result: showFunctions(command, context) };
    case 'ShowColumns':
      return { result: showColumns(command, context) };
    case 'ShowProperties':
      return { result: showProperties(command, context) };
    case 'ShowPartitions':
      return { result: await showPartitions(command, context) };
    case 'DescribeTable':
      return { result: await describeTable(command, context) };
    case 'DescribeQuery':
      return { result: await describeQuery(command, context) };
    case 'DescribeFunction':
      return { result: describeFunction(command, context) };
  }
}
