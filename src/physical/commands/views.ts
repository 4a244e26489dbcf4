import { randomUUID } from 'node:crypto';
import { analyze } from '../../analyzer/analyze.js';
import { parseQuery, settingsForView } from '../../analyzer/stored-views.js';
import { createTempView, namedForView } from '../../analyzer/view-commands.js';
import type { QualifiedName, ViewEntry } from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import { SparkError } from '../../common/errors.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { CommandOf, Name } from '../../plan/statements.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import { alreadyExists, entryNamed, placeFor, type CommandContext, type Outcome } from './context.js';
import { columnsOf } from './file-layout.js';

type Definition = Pick<ViewEntry, 'text' | 'columns' | 'queryColumns' | 'settings' | 'currentDatabase'>;

/** Only the text is stored, so the values of parameters would be lost. */
function parseAgain(text: string): UnresolvedPlan {
  try {
    return parseQuery(text);
  } catch (cause) {
    if (!(cause instanceof SparkError) || cause.errorClass !== 'UNBOUND_SQL_PARAMETER') throw cause;
    const reason =
      'A permanent view cannot have parameters. Write the values out, or make the view temporary.';
    throw new SparkError('UNSUPPORTED_FEATURE.PARAMETER_MARKER_IN_UNEXPECTED_STATEMENT', reason);
  }
}

async function define(
  place: QualifiedName,
  { text, columns }: Pick<CommandOf<'CreateView'>, 'text' | 'columns'>,
  { catalog, config, caseSensitive }: CommandContext,
): Promise<Definition> {
  const functions = catalog.functions.refusedInView(quoted(place.database, place.name));
  const plan = await analyze(parseAgain(text), {
    catalog: catalog.withFunctions(functions),
    config,
    within: [place],
  });
  const named = namedForView(
    plan,
    columns?.map(({ name }) => name),
    caseSensitive,
  );
  return {
    text,
    columns: columnsOf(named).map((column, at) => ({ ...column, comment: columns?.[at].comment })),
    queryColumns: outputOf(plan).map(({ name }) => name),
    settings: settingsForView(config),
    currentDatabase: catalog.currentDatabase,
  };
}

export async function createView(command: CommandOf<'CreateView'>, context: CommandContext): Promise<void> {
  const { comment, properties, ifExists } = command;
  const place = placeFor(command.name, context);
  const definition = await define(place, command, context);
  context.catalog.metastore.read((records) => records.database(place.database));
  context.catalog.metastore.change((transaction) => {
    transaction.database(place.database);
    const existing = transaction.find(place);
    if (existing && ifExists === 'keep') return;
    if (existing?.kind === 'table' && ifExists === 'replace') throw notAView(command.name);
    if (existing && ifExists === 'fail') throw alreadyExists(existing);
    transaction.put({
      kind: 'view',
      id: existing?.id ?? randomUUID(),
      ...place,
      ...definition,
      comment,
      properties,
    });
  });
}

export async function alterViewQuery(
  command: CommandOf<'AlterViewQuery'>,
  context: CommandContext,
): Promise<Outcome> {
  const { catalog, config, caseSensitive } = context;
  const temporary = catalog.findView(command.name, caseSensitive);
  if (temporary)
    return {
      catalog: await createTempView({ ...temporary, plan: command.plan, replace: true }, catalog, config),
    };
  const view = entryNamed(command.name, context);
  if (view.kind !== 'view') throw notAView(command.name);
  const definition = await define(view, command, context);
  catalog.metastore.change((transaction) => transaction.put({ ...transaction.current(view), ...definition }));
  return {};
}

export function notAView(name: Name): SparkError {
  return new SparkError(
    'EXPECT_VIEW_NOT_TABLE.NO_ALTERNATIVE',
    `${quoted(...name)} is a table, and not a view.`,
  );
}
