import { createTempView } from '../../analyzer/view-commands.js';
import { locate } from '../../common/errors.js';
import type { Command } from '../../plan/statements.js';
import { alter } from './alter.js';
import type { CommandContext, Outcome } from './context.js';
import { createTable } from './create-table.js';
import { createDatabase, dropDatabase, use } from './databases.js';
import { describeFunction, describeQuery, describeTable } from './describe.js';
import { drop } from './drop.js';
import { insert, truncate } from './insert.js';
import { alterPartitions } from './partitions.js';
import { save, saveAsTable } from './save.js';
import {
  showColumns,
  showDatabases,
  showFunctions,
  showPartitions,
  showProperties,
  showTables,
} from './show.js';
import { alterViewQuery, createView } from './views.js';

export async function runCommand(command: Command, context: CommandContext): Promise<Outcome> {
  context.signal?.throwIfAborted();
  try {
    return (await dispatch(command, context)) ?? {};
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
    case 'ShowDatabases':
      return { result: showDatabases(command, context) };
    case 'ShowTables':
    case 'ShowViews':
      return { result: showTables(command, context) };
    case 'ShowFunctions':
      return { result: showFunctions(command) };
    case 'ShowColumns':
      return { result: showColumns(command, context) };
    case 'ShowProperties':
      return { result: showProperties(command, context) };
    case 'ShowPartitions':
      return { result: await showPartitions(command, context) };
    case 'DescribeTable':
      return { result: describeTable(command, context) };
    case 'DescribeQuery':
      return { result: await describeQuery(command, context) };
    case 'DescribeFunction':
      return { result: describeFunction(command) };
  }
}
