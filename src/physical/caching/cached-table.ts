import type { Batch } from '../../columnar/column.js';
import type { SievePlan } from '../../datasources/sieve/sieve.js';
import type { ScanPlan, ScanRequest, TableStatistics } from '../../plan/table.js';
import { persistenceOf, type StorageLevel } from '../../rdd/api/storage-level.js';
import { Cancellation } from '../../rdd/cancellation.js';
import type { Engine, JobScope } from '../../rdd/engine.js';
import { pipe, type RddNode } from '../../rdd/lineage.js';
import type { Field } from '../../types/data-type.js';
import { DriverTable } from '../driver-table.js';
import {
  batchCodec,
  packBatches,
  scanCache,
  summarize,
  type CachedBatch,
  type CacheScan,
} from './operations.js';
import { isSurelyUnique, measured } from './summary.js';

/** The query whose rows are cached. */
export interface Producer {
  readonly estimatedRows: number;
  readonly partitionCount: number;
  run<Chunk>(
    steps: (batches: RddNode<Batch>, scope: JobScope) => RddNode<Chunk>,
    signal?: AbortSignal,
  ): Promise<Chunk[]>;
}

export interface Contents {
  readonly batches: RddNode<CachedBatch>;
  /** What the lineage of `batches` needs if a partition has to be computed again. */
  readonly broadcasts: ReadonlyMap<number, unknown>;
  readonly statistics: TableStatistics;
}

/** The rows that a cached plan has at one time, as a persisted RDD. A change of its data takes a new one. */
export class CachedTable extends DriverTable {
  readonly format = 'InMemoryRelation';
  private contents?: Contents;
  private filling?: Promise<void>;
  private isReleased = false;

  constructor(
    readonly description: string,
    readonly schema: readonly Field[],
    private readonly level: StorageLevel,
    /** Dropped once the table is filled, so that the plans behind it can be freed. */
    private producer: Producer | undefined,
    protected readonly engine: Engine,
    /** The files that `producer` has listed may be the cause. */
    private readonly onFailure: () => void,
  ) {
    super();
  }

  get statistics(): TableStatistics {
    return (
      this.contents?.statistics ?? {
        rowCount: this.producer!.estimatedRows,
        columns: this.schema.map(() => ({})),
      }
    );
  }

  planScan({ columns, filters }: ScanRequest): ScanPlan {
    const { schema, contents, level, statistics } = this;
    const neverNull = [...schema.keys()].filter((column) => statistics.columns[column].neverNull);
    const length = contents?.batches.partitionCount ?? this.producer!.partitionCount;
    return {
      shared: { schema, columns, filters, neverNull } satisfies CacheScan,
      splits: Array.from({ length }, (_, partition) => partition),
      summary: `${level}, ${contents ? `${statistics.rowCount} rows` : 'not filled yet'}`,
    };
  }

  /** Queries that come at once share the work. If the one that does it fails or is cancelled, the next takes over. */
  async fill(signal?: AbortSignal): Promise<void> {
    while (this.filling) {
      const other = this.filling.catch(() => {});
      await (signal ? Cancellation.of(signal).race(other) : other);
    }
    if (this.contents) return;
    this.filling = this.compute(signal)
      .then((contents) => {
        [this.contents, this.producer] = [contents, undefined];
        if (this.isReleased) this.release();
      })
      .finally(() => (this.filling = undefined));
    await this.filling;
  }

  /** Once it is filled. */
  read({ shared }: ScanPlan, scope: JobScope, sieve?: SievePlan): RddNode<Batch> {
    const { batches, broadcasts } = this.contents!;
    for (const [id, value] of broadcasts) scope.broadcasts.set(id, value);
    return pipe(scanCache, { ...(shared as CacheScan), sieve }, [batches]);
  }

  /** Queries that are still reading compute what they lack. */
  release(): void {
    this.isReleased = true;
    if (this.contents) this.engine.cache.persist(this.contents.batches, undefined);
  }

  protected async compute(signal: AbortSignal | undefined): Promise<Contents> {
    const { cache } = this.engine;
    const types = this.schema.map(({ dataType }) => dataType);
    let lineage: Omit<Contents, 'statistics'> | undefined;
    try {
      const parts = await this.producer!.run((rows, scope) => {
        lineage = { batches: pipe(packBatches, types, [rows]), broadcasts: new Map(scope.broadcasts) };
        const persistence = { ...persistenceOf(this.level)!, codec: batchCodec.name, inPlace: true };
        cache.persist(lineage.batches, persistence);
        cache.describe(lineage.batches, {
          id: lineage.batches.id,
          name: this.description,
          level: this.level,
        });
        return pipe(summarize, types, [lineage.batches]);
      }, signal);
      // Rows that are evicted may come out differently when they are computed again.
      const isLasting = persistenceOf(this.level)!.useDisk;
      const columns = types.map((type, at) => {
        const summaries = parts.map((part) => part.columns[at]);
        const column = measured(type, summaries);
        const isUnique = isLasting && isSurelyUnique(summaries);
        return { ...column, neverNull: column.nullCount === 0, isUnique };
      });
      const rowCount = parts.reduce((sum, { rows }) => sum + rows, 0);
      return { ...lineage!, statistics: { rowCount, columns } };
    } catch (error) {
      if (lineage) cache.persist(lineage.batches, undefined);
      if (!signal?.aborted) this.onFailure();
      throw error;
    }
  }
}
