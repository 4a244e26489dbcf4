import { analyze } from '../../analyzer/analyze.js';
import { createTempView } from '../../analyzer/view-commands.js';
import { noteChange, placeOfPath } from '../../common/changes.js';
import { localPath } from '../../common/files.js';
import { warn } from '../../common/warn.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { CommandOf, Name } from '../../plan/statements.js';
import { checkStorageLevel, type StorageLevel } from '../../rdd/api/storage-level.js';
import { Pattern } from '../caching/matching.js';
import { cacheOf, placesReadBy, type CacheEntry, type CacheRequest } from '../caching/query-cache.js';
import { cachedTableOf } from '../execution.js';
import type { CommandContext, Outcome } from './context.js';

export const DEFAULT_CACHE_LEVEL: StorageLevel = 'MEMORY_AND_DISK';

export function planNamed(name: Name, context: CommandContext): Promise<LogicalPlan> {
  return analyze({ kind: 'Table', name }, context);
}

/** Gives the new entry, if there is one. As in Spark, a plan that is cached already keeps its level. */
export function cachePlan(
  plan: LogicalPlan,
  request: CacheRequest,
  { engine, catalog }: CommandContext,
): CacheEntry | undefined {
  const existing = cacheOf(engine).find(plan)?.request.level;
  if (existing && existing !== request.level)
    warn(`These rows are cached as ${existing} already. Uncache them before choosing ${request.level}.`);
  if (existing || request.level === 'NONE') return undefined;
  return cacheOf(engine).add(plan, request, catalog.metastore);
}

export function uncachePlan(plan: LogicalPlan, { engine }: CommandContext): void {
  const found = cacheOf(engine).find(plan);
  cacheOf(engine).remove((entry) => entry === found);
}

export function storageLevelOf(plan: LogicalPlan, { engine }: CommandContext): StorageLevel {
  return cacheOf(engine).find(plan)?.request.level ?? 'NONE';
}

export async function cacheTable(command: CommandOf<'CacheTable'>, before: CommandContext): Promise<Outcome> {
  const { name, query, lazy } = command;
  const { config, caseSensitive, engine } = before;
  const level = checkStorageLevel((command.level?.toUpperCase() ?? DEFAULT_CACHE_LEVEL) as StorageLevel);
  const catalog = query
    ? await createTempView({ name: name[0], replace: false, plan: query }, before.catalog, config)
    : before.catalog;
  const context = { ...before, catalog };
  const plan = await planNamed(name, context);
  const stored = catalog.findView(name, caseSensitive) ? undefined : catalog.findEntry(name, caseSensitive);
  const view = stored?.kind === 'view' ? stored : undefined;
  const added = cachePlan(plan, { level, name: name.join('.'), view }, context);
  const entry = cacheOf(engine).find(plan);
  try {
    if (entry && !lazy) await (await cachedTableOf(entry, context)).fill();
  } catch (error) {
    cacheOf(engine).remove((each) => each === added);
    throw error;
  }
  return { catalog };
}

/** As in Spark, what is built on a table or permanent view is uncached with it. */
export async function uncacheTable(
  { name, ifExists }: CommandOf<'UncacheTable'>,
  context: CommandContext,
): Promise<void> {
  const { catalog, caseSensitive, engine } = context;
  const temporary = catalog.findView(name, caseSensitive);
  if (temporary) return uncachePlan(temporary.plan, context);
  if (ifExists && !catalog.findEntry(name, caseSensitive)) return;
  const pattern = new Pattern(await planNamed(name, context));
  cacheOf(engine).remove((entry) => pattern.isPartOf(entry.pattern));
}

export function clearCache({ engine }: CommandContext): void {
  cacheOf(engine).remove(() => true);
}

/** Files are listed for each action anyway, so only cached rows can be out of date. */
export async function refreshTable(
  { name }: CommandOf<'RefreshTable'>,
  context: CommandContext,
): Promise<void> {
  const plan = await planNamed(name, context);
  placesReadBy(plan, context.catalog.metastore).forEach(noteChange);
  const pattern = new Pattern(plan);
  for (const entry of cacheOf(context.engine).entries) if (pattern.isPartOf(entry.pattern)) entry.release();
}

export function refreshPath({ path }: CommandOf<'RefreshPath'>): void {
  noteChange(placeOfPath(localPath(path)));
}
