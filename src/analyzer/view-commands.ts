import type { Catalog } from '../catalog/catalog.js';
import { GLOBAL_DATABASE } from '../catalog/entries.js';
import { nameKey, quoted } from '../catalog/names.js';
import type { Config } from '../common/config.js';
import { SparkError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { CommandOf } from '../plan/statements.js';
import { renameColumns } from './aliases.js';
import { analyze } from './analyze.js';

/** The catalog with the view in it. */
export async function createTempView(
  command: Omit<CommandOf<'CreateTempView'>, 'kind'>,
  catalog: Catalog,
  config: Config,
): Promise<Catalog> {
  const { name, global } = command;
  const caseSensitive = config.get(settings.caseSensitive);
  const plan = namedForView(
    await analyze(command.plan, { catalog, config }),
    command.columnNames,
    caseSensitive,
  );
  if (!command.replace && catalog.findView(global ? [GLOBAL_DATABASE, name] : [name], caseSensitive)) {
    const reason = `There is already a temporary view ${quoted(name)}. Use CREATE OR REPLACE or createOrReplaceTempView(), or another name.`;
    throw new SparkError('TEMP_TABLE_OR_VIEW_ALREADY_EXISTS', reason);
  }
  const written = command.plan.kind === 'Pinned' ? command.plan.written : command.plan;
  const source = written.kind === 'Read' && !command.columnNames ? written.source : undefined;
  return catalog.withView({ name, global, plan, source }, caseSensitive);
}

/** The query of a view, under the names of the view's list of columns if it has one. */
export function namedForView(
  query: LogicalPlan,
  names: readonly string[] | undefined,
  caseSensitive: boolean,
): LogicalPlan {
  const fault = names && names.length > outputOf(query).length ? 'NOT_ENOUGH' : 'TOO_MANY';
  const errorClass = `CREATE_VIEW_COLUMN_ARITY_MISMATCH.${fault}_DATA_COLUMNS`;
  const plan = names ? renameColumns(query, names, undefined, errorClass) : query;
  checkDistinctNames(
    outputOf(plan).map(({ name }) => name),
    caseSensitive,
  );
  return plan;
}

export function checkDistinctNames(names: readonly string[], caseSensitive: boolean): void {
  const seen = new Set<string>();
  const repeated = names.find((name) => seen.size === seen.add(nameKey(name, caseSensitive)).size);
  if (repeated === undefined) return;
  throw new SparkError(
    'COLUMN_ALREADY_EXISTS',
    `There would be two columns named ${quoted(repeated)}. Rename or remove one.`,
  );
}
