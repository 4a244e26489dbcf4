import { tableNotFound, type Catalog } from '../catalog/catalog.js';
import type { Config } from '../common/config.js';
import { settings } from '../common/settings.js';
import { formatOfPath, isKnownFormat, loadDataSource } from '../datasources/registry.js';
import { attribute } from '../plan/build.js';
import type { LogicalPlan } from '../plan/logical.js';
import { memoized } from '../plan/tree.js';
import type { Environment, SourceDescription, UnresolvedPlanOf } from '../plan/unresolved.js';
import { resolveTimeZone } from '../types/time-zone.js';
import type { Semantics } from '../types/value.js';

export interface AnalysisContext {
  /** A promise while commands that change it are still running. */
  readonly catalog: Catalog | Promise<Catalog>;
  readonly config: Config;
}

export type Source = UnresolvedPlanOf<'Table' | 'Read' | 'File'>;

export function semanticsOf(config: Config): Semantics {
  return { ansi: config.get(settings.ansi), timeZone: resolveTimeZone(config.get(settings.timeZone)) };
}

export function environmentOf(context: AnalysisContext): Environment {
  return { config: context.config, open: memoized((source: Source) => open(source, context)) };
}

async function open(source: Source, { catalog, config }: AnalysisContext): Promise<LogicalPlan> {
  if (source.kind === 'Read') return read(source.source, false, config);
  if (source.kind === 'File') {
    return read({ format: await formatOfPath(source.path), paths: [source.path], options: {} }, true, config);
  }
  const { name } = source;
  if (name.length === 2 && isKnownFormat(name[0])) {
    return read({ format: name[0], paths: [name[1]], options: {} }, false, config);
  }
  const views = await catalog;
  const view = name.length === 1 && views.findView(name[0], config.get(settings.caseSensitive));
  if (!view) throw tableNotFound(name, views.viewNames());
  return view.plan;
}

async function read(description: SourceDescription, detect: boolean, config: Config): Promise<LogicalPlan> {
  const dataSource = await loadDataSource(description.format);
  const table = await dataSource.open({
    ...description,
    detect,
    semantics: semanticsOf(config),
    caseSensitive: config.get(settings.caseSensitive),
  });
  const output = table.schema.map(({ name, dataType, nullable }) => attribute(name, dataType, nullable));
  return { kind: 'Relation', table, columns: output.map((_, position) => position), output };
}
