import { openingOf, tablesIn } from '../../analyzer/opened-tables.js';
import type { Catalog } from '../../catalog/catalog.js';
import type { Entry, ViewEntry } from '../../catalog/entries.js';
import type { Metastore } from '../../catalog/metastore.js';
import { StoredTable } from '../../catalog/stored-table.js';
import { changeClock, hasChanged, placeOfSource } from '../../common/changes.js';
import { isFileFormat } from '../../datasources/registry.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { memoized } from '../../plan/tree.js';
import type { StorageLevel } from '../../rdd/api/storage-level.js';
import type { Engine } from '../../rdd/engine.js';
import type { CachedTable } from './cached-table.js';
import { Pattern } from './matching.js';

export interface CacheRequest {
  readonly level: StorageLevel;
  /** That of the table or view, if it was cached by its name. */
  readonly name?: string;
  /** The permanent view, if it is one. */
  readonly view?: ViewEntry;
}

interface Version {
  readonly table: Promise<CachedTable>;
  readonly places: readonly string[];
  readonly readAt: number;
}

/** A plan that is to be cached. That outlasts changes of its data, after which the next reader computes it again. */
export class CacheEntry {
  private version?: Version;

  constructor(
    readonly pattern: Pattern,
    readonly request: CacheRequest,
    private readonly metastore: Metastore,
  ) {}

  /** Its rows as they are now. `prepare` plans them if they are not known, and again after a failure. */
  table(prepare: (onFailure: () => void) => Promise<CachedTable>): Promise<CachedTable> {
    this.releaseIfStale();
    if (this.version) return this.version.table;
    const readAt = changeClock();
    const forget = (): void => void (this.version === version && this.release());
    const version = {
      readAt,
      places: placesReadBy(this.pattern.plan, this.metastore),
      table: prepare(forget),
    };
    version.table.catch(forget);
    return (this.version = version).table;
  }

  releaseIfStale(): void {
    if (this.version && hasChanged(this.version.places, this.version.readAt)) this.release();
  }

  release(): void {
    this.version?.table.then(
      (table) => table.release(),
      () => {},
    );
    this.version = undefined;
  }

  /** Whether a table that it reads has been dropped or has other columns, or its view another query. */
  get isOrphan(): boolean {
    const { view } = this.request;
    const stored: Entry[] = [...storedTablesIn(this.pattern.plan), ...(view ? [view] : [])];
    const meaningOf = (entry?: Entry): unknown =>
      entry?.kind === 'view' ? entry.text : entry?.columns.length;
    return (
      stored.length > 0 &&
      this.metastore.read((records) =>
        stored.some((entry) => meaningOf(records.findById(entry)) !== meaningOf(entry)),
      )
    );
  }
}

function storedTablesIn(plan: LogicalPlan): StoredTable['entry'][] {
  return tablesIn(plan).flatMap((table) => (table instanceof StoredTable ? table.entry : []));
}

/** Its paths, tables and other sources, as `common/changes.ts` names them. */
export function placesReadBy(plan: LogicalPlan, metastore: Metastore): string[] {
  const stored = storedTablesIn(plan);
  const formats = tablesIn(plan).map((table) => (openingOf(table) ?? table).format);
  return [
    ...formats.filter((format) => !isFileFormat(format)).map(placeOfSource),
    ...tablesIn(plan).flatMap((table) => openingOf(table)?.paths ?? []),
    ...(stored.length > 0
      ? metastore.read((records) => stored.flatMap((table) => records.placesOf(table)))
      : []),
  ];
}

/** The plans that a session has been told to cache. Only commands change it, so it changes in their order. */
export class QueryCache {
  private list: readonly CacheEntry[] = [];

  get entries(): readonly CacheEntry[] {
    return this.list;
  }

  find(plan: LogicalPlan): CacheEntry | undefined {
    const pattern = new Pattern(plan);
    return this.list.find((entry) => entry.pattern.equals(pattern));
  }

  add(plan: LogicalPlan, request: CacheRequest, metastore: Metastore): CacheEntry {
    const entry = new CacheEntry(new Pattern(plan), request, metastore);
    this.list = [...this.list, entry];
    return entry;
  }

  remove(isUnwanted: (entry: CacheEntry) => boolean): void {
    const unwanted = new Set(this.list.filter(isUnwanted));
    for (const entry of unwanted) entry.release();
    this.list = this.list.filter((entry) => !unwanted.has(entry));
  }

  /** Frees what a command has put out of date or out of reach. */
  tidy(before: Catalog, after: Catalog): void {
    if (this.list.length === 0) return;
    if (!before.isUpToDate) this.remove((entry) => entry.isOrphan);
    const kept = after.temporaryViews.map(({ plan }) => plan);
    for (const { plan } of before.temporaryViews) {
      const entry = kept.includes(plan) ? undefined : this.find(plan);
      // A view that only passes on a cached table or another view does not own its rows.
      if (entry && !isOfStored(entry) && !kept.some((other) => this.find(other) === entry))
        this.remove((each) => each === entry);
    }
    for (const entry of this.list) entry.releaseIfStale();
  }
}

function isOfStored({ pattern: { plan }, request }: CacheEntry): boolean {
  return request.view !== undefined || (plan.kind === 'Relation' && plan.table instanceof StoredTable);
}

export const cacheOf = memoized<Engine, QueryCache>(() => new QueryCache());
