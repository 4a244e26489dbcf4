import { tablesIn } from '../analyzer/opened-tables.js';
import { withStoredData } from '../analyzer/stored-data.js';
import type { AddedRule } from '../optimizer/added-rules.js';
import { withinStack } from '../plan/limits.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import { CachedTable } from './caching/cached-table.js';
import { comparable, replaceCached } from './caching/matching.js';
import { cacheOf, type CacheEntry } from './caching/query-cache.js';
import { QueryExecution, type Query } from './query-execution.js';

export interface Surroundings extends Pick<Query, 'config' | 'engine' | 'caller'> {
  /** The optimizer rules that the user has added. */
  readonly rules?: () => Promise<readonly AddedRule[]>;
}

type ResolvedQuery = Surroundings & Pick<Query, 'written'> & { readonly resolved: LogicalPlan };

/** Binds an analysed plan to its data as that is now: to cached rows where there are any, and else to files. */
export function executionOf({ resolved, ...query }: ResolvedQuery): Promise<QueryExecution> {
  return bind(resolved, cacheOf(query.engine).entries, query);
}

export function uncachedExecutionOf({ resolved, ...query }: ResolvedQuery): Promise<QueryExecution> {
  return bind(resolved, [], query);
}

/** The rows of a cached plan, which may not have been computed yet. */
export function cachedTableOf(
  entry: CacheEntry,
  { config, engine, rules }: Surroundings,
): Promise<CachedTable> {
  return entry.table(async (onFailure) => {
    const { pattern, request } = entry;
    // Only smaller plans, so that no two entries wait for each other.
    const parts = cacheOf(engine).entries.filter((other) => !pattern.isPartOf(other.pattern));
    const name = request.name ?? nameByColumns(pattern.plan);
    const caller = { description: `caching ${name}` };
    const producer = await bind(pattern.plan, parts, {
      written: { kind: 'OneRow' },
      config,
      engine,
      rules,
      caller,
    });
    return new CachedTable(name, outputOf(pattern.plan), request.level, producer, engine, onFailure);
  });
}

const NAMED_COLUMNS = 6;

function nameByColumns(plan: LogicalPlan): string {
  const names = outputOf(plan).map(({ name }) => name);
  const more = names.length > NAMED_COLUMNS ? `, and ${names.length - NAMED_COLUMNS} more` : '';
  return `DataFrame[${names.slice(0, NAMED_COLUMNS).join(', ')}${more}]`;
}

async function bind(
  resolved: LogicalPlan,
  entries: readonly CacheEntry[],
  query: Omit<ResolvedQuery, 'resolved'>,
): Promise<QueryExecution> {
  const tables = new Map<CacheEntry, CachedTable | undefined>();
  const plan = entries.length === 0 ? resolved : withinStack(() => comparable(resolved));
  const replace = (tableOf: (entry: CacheEntry) => CachedTable | undefined): LogicalPlan =>
    withinStack(() => replaceCached(plan, entries, tableOf));
  // The first pass only finds out which tables to wait for.
  if (entries.length > 0) replace((entry) => void tables.set(entry, undefined));
  for (const entry of tables.keys()) tables.set(entry, await cachedTableOf(entry, query));
  const cached = tables.size === 0 ? resolved : replace((entry) => tables.get(entry));
  const analyzed = await withStoredData(cached, query.config);
  const addedRules = await query.rules?.();
  return new QueryExecution({
    ...query,
    analyzed,
    addedRules,
    cached: tablesIn(analyzed).filter((table) => table instanceof CachedTable),
  });
}
