import { tableNotFound, type Catalog } from '../catalog/catalog.js';
import { nameKey, quoted } from '../catalog/names.js';
import type { Config } from '../common/config.js';
import { SparkError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { outputOf } from '../plan/plan-tree.js';
import type { Statement } from '../plan/statements.js';
import { renameColumns } from './aliases.js';
import { analyze } from './analyze.js';

export type ViewCommand = Extract<Statement, { readonly kind: 'CreateTempView' | 'DropView' }>;

/** The catalog as the command leaves it. */
export async function applyViewCommand(
  command: ViewCommand,
  catalog: Catalog,
  config: Config,
): Promise<Catalog> {
  const { name, origin } = command;
  const caseSensitive = config.get(settings.caseSensitive);
  const exists = catalog.findView(name, caseSensitive) !== undefined;
  if (command.kind === 'DropView') {
    if (!exists && !command.ifExists) throw tableNotFound([name], catalog.viewNames(), origin);
    return catalog.withoutView(name, caseSensitive);
  }
  let plan = await analyze(command.plan, { catalog, config });
  if (command.columnNames) {
    const fault = command.columnNames.length > outputOf(plan).length ? 'NOT_ENOUGH' : 'TOO_MANY';
    plan = renameColumns(
      plan,
      command.columnNames,
      origin,
      `CREATE_VIEW_COLUMN_ARITY_MISMATCH.${fault}_DATA_COLUMNS`,
    );
  }
  if (exists && !command.replace) {
    const reason = `There is already a temporary view ${quoted(name)}. Use CREATE OR REPLACE or createOrReplaceTempView(), or another name.`;
    throw new SparkError('TEMP_TABLE_OR_VIEW_ALREADY_EXISTS', reason, { origin });
  }
  const seen = new Set<string>();
  for (const column of outputOf(plan)) {
    const key = nameKey(column.name, caseSensitive);
    if (seen.has(key)) {
      const reason = `The view ${quoted(name)} would have two columns named ${quoted(column.name)}. Give one an alias.`;
      throw new SparkError('COLUMN_ALREADY_EXISTS', reason, { origin });
    }
    seen.add(key);
  }
  return catalog.withView({ name, plan }, caseSensitive);
}
