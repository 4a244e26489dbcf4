import { isStorable } from '../catalog/catalog.js';
import { fullNameOf, GLOBAL_DATABASE } from '../catalog/entries.js';
import { quoted } from '../catalog/names.js';
import { StoredTable } from '../catalog/stored-table.js';
import { SparkError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { formatOfPath } from '../datasources/registry.js';
import { parseSchema } from '../parser/parse.js';
import { attribute } from '../plan/build.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { Name } from '../plan/statements.js';
import type { Table } from '../plan/table.js';
import type { OpenedSource, SourceDescription } from '../plan/unresolved.js';
import { semanticsOf, type AnalysisContext, type Source } from './environment.js';
import { openTable } from './opened-tables.js';
import { analyzeView, type Analyzer } from './stored-views.js';

/** `analyze` is passed in because a permanent view is a query in its turn. */
export async function openSource(
  source: Source,
  context: AnalysisContext,
  analyze: Analyzer,
): Promise<OpenedSource> {
  if (source.kind === 'Table') return openNamed(source.name, context, analyze);
  if (source.kind === 'Read') return read(source.source, false, context);
  return read({ format: await formatOfPath(source.path), paths: [source.path], options: {} }, true, context);
}

async function openNamed(name: Name, context: AnalysisContext, analyze: Analyzer): Promise<OpenedSource> {
  const { config, within = [] } = context;
  const caseSensitive = config.get(settings.caseSensitive);
  const catalog = await context.catalog;
  const view = catalog.findView(name, caseSensitive);
  if (view && within.length > 0) {
    const reason = `A permanent view cannot read the temporary view ${quoted(...name)}. Make both of one kind.`;
    throw new SparkError('INVALID_TEMP_OBJ_REFERENCE', reason);
  }
  if (view) return { plan: view.plan, qualifier: view.global ? [GLOBAL_DATABASE, view.name] : [view.name] };

  const mayBePath = name.length === 2 && catalog.sources.has(name[0]);
  const entry = mayBePath && !isStorable(name[1]) ? undefined : catalog.findEntry(name, caseSensitive);
  if (!entry) {
    if (mayBePath) return read({ format: name[0], paths: [name[1]], options: {} }, false, context);
    throw catalog.notFound(name, caseSensitive);
  }
  const plan =
    entry.kind === 'view'
      ? await analyzeView(entry, catalog, within, analyze)
      : scanOf(
          new StoredTable(
            entry,
            { semantics: semanticsOf(config), caseSensitive, surveyor: catalog.sources.surveyor, config },
            catalog.metastore,
            catalog.sources,
          ),
        );
  return { plan, qualifier: fullNameOf(entry) };
}

async function read(
  description: SourceDescription,
  detect: boolean,
  context: AnalysisContext,
): Promise<OpenedSource> {
  const { config } = context;
  const { sources } = await context.catalog;
  const dataSource = await sources.load(description.format);
  const table = await openTable(dataSource, {
    ...description,
    detect,
    config,
    surveyor: sources.surveyor,
    parseSchema,
    semantics: semanticsOf(config),
    caseSensitive: config.get(settings.caseSensitive),
  });
  return { plan: scanOf(table) };
}

export function scanOf(table: Table): LogicalPlan {
  const output = table.schema.map(({ name, dataType, nullable }) => attribute(name, dataType, nullable));
  return { kind: 'Relation', table, columns: output.map((_, position) => position), output };
}
