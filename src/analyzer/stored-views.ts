import type { Catalog } from '../catalog/catalog.js';
import type { QualifiedName, ViewEntry } from '../catalog/entries.js';
import type { Metastore } from '../catalog/metastore.js';
import { nameKey, quoted } from '../catalog/names.js';
import { Config } from '../common/config.js';
import { SparkError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { explicitCast } from '../functions/cast/resolve.js';
import { parseStatement } from '../parser/parse.js';
import { alias } from '../plan/build.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { Properties } from '../plan/statements.js';
import { memoized } from '../plan/tree.js';
import type { UnresolvedPlan } from '../plan/unresolved.js';
import { sameType } from '../types/data-type.js';
import { semanticsOf, type AnalysisContext } from './environment.js';

export type Analyzer = (plan: UnresolvedPlan, context: AnalysisContext) => Promise<LogicalPlan>;

const MAX_VIEW_DEPTH = 100;

/** The settings that a permanent view keeps, with those whose defaults depend on the machine or the version. */
export function settingsForView(config: Config): Properties {
  const { ansi, timeZone } = semanticsOf(config);
  const known = new Set(Object.values(settings).flatMap(({ key, fixed }) => (fixed ? [] : key)));
  return {
    ...Object.fromEntries(
      [...config.entries].filter(([key]) => key.startsWith('spark.sql.') && known.has(key)),
    ),
    [settings.ansi.key]: String(ansi),
    [settings.timeZone.key]: timeZone,
  };
}

export function parseQuery(text: string): UnresolvedPlan {
  const statement = parseStatement(text);
  if (statement.kind === 'Query') return statement.plan;
  throw new SparkError('INVALID_VIEW_TEXT', `The text of a view is no query: ${text}`);
}

const parsedViews = memoized<Metastore, Map<string, { text: string; query: UnresolvedPlan }>>(
  () => new Map(),
);

/** Parsed once, so that a cached view is recognized even if it calls `rand()`. */
function queryOf({ id, text }: ViewEntry, { metastore }: Catalog): UnresolvedPlan {
  const parsed = parsedViews(metastore);
  if (parsed.get(id)?.text !== text) parsed.set(id, { text, query: parseQuery(text) });
  return parsed.get(id)!.query;
}

/** Reads the view's text as it was meant when it was stored, against the tables as they are now. */
export async function analyzeView(
  view: ViewEntry,
  catalog: Catalog,
  within: readonly QualifiedName[],
  analyze: Analyzer,
): Promise<LogicalPlan> {
  const label = quoted(view.database, view.name);
  if (within.some(({ database, name }) => database === view.database && name === view.name)) {
    const path = [...within, view].map(({ name }) => quoted(name)).join(' -> ');
    throw new SparkError('RECURSIVE_VIEW', `The view ${label} would read itself: ${path}.`);
  }
  if (within.length >= MAX_VIEW_DEPTH) {
    throw new SparkError(
      'VIEW_EXCEED_MAX_NESTED_DEPTH',
      `${label} lies under more than ${MAX_VIEW_DEPTH} views.`,
    );
  }
  const config = new Config(new Map(Object.entries(view.settings)));
  const context = {
    catalog: catalog.withoutTemporaries().using(view.currentDatabase),
    config,
    within: [...within, view],
  };
  const child = await analyze(queryOf(view, catalog), context);

  const keyOf = (name: string): string => nameKey(name, config.get(settings.caseSensitive));
  const unused = [...outputOf(child)];
  const site = { semantics: { ...semanticsOf(config), ansi: true } };
  const expressions = view.columns.map(({ name, dataType }, at) => {
    const position = unused.findIndex((column) => keyOf(column.name) === keyOf(view.queryColumns[at]));
    if (position < 0) {
      const reason = `The query of the view ${label} no longer gives ${quoted(view.queryColumns[at])}. Create the view again.`;
      throw new SparkError('INCOMPATIBLE_VIEW_SCHEMA_CHANGE', reason);
    }
    const [column] = unused.splice(position, 1);
    return alias(
      sameType(column.dataType, dataType) ? column : explicitCast(column, dataType, site, false),
      name,
    );
  });
  return { kind: 'Project', child, expressions };
}
