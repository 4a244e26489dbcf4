/** What tasks do to cache batches and to read them. Workers load this, so it must not lead to the parser. */
import { BatchBuilder, rowRange } from '../../columnar/batch-builder.js';
import { BATCH_ROWS, layoutOf, type Batch, type Column } from '../../columnar/column.js';
import { SparkError } from '../../common/errors.js';
import type { GroupFacts } from '../../datasources/row-groups/facts.js';
import { groupTest } from '../../datasources/row-groups/skipping.js';
import type { NarrowColumn } from '../../datasources/sieve/narrow.js';
import { Sieve, type SievePlan } from '../../datasources/sieve/sieve.js';
import type { ScanFilter } from '../../plan/table.js';
import type { AnyOperation, ChunkCodec, Operation } from '../../rdd/operation.js';
import type { DataType, Field } from '../../types/data-type.js';
import { DictionaryCoder } from './dictionary-coder.js';
import { packColumn } from './pack-column.js';
import { addToSummary, emptySummary, factsOf, type Summary } from './summary.js';

export interface CachedBatch {
  readonly length: number;
  readonly columns: readonly (Column | NarrowColumn)[];
  readonly facts: readonly GroupFacts[];
}

/** Of the objects around a column's buffers. The buffers are counted where they are stored. */
const COLUMN_HEAP_BYTES = 600;

export const batchCodec: ChunkCodec<CachedBatch, CachedBatch> = {
  name: 'sql.batches',
  encode: (batch) => batch,
  decode: (batch) => batch,
  sizeOf: ({ columns }) => (columns.length + 1) * COLUMN_HEAP_BYTES,
};

/** A batch with fewer rows is joined with its neighbours. */
const LEAST_ROWS = BATCH_ROWS / 2;

export const packBatches: Operation<readonly DataType[], Batch, CachedBatch> = {
  name: 'sql.cache.pack',
  async *run(types, [input]) {
    const builder = new BatchBuilder(types, true);
    const coders = types.map((type) => (layoutOf(type) === 'bytes' ? new DictionaryCoder() : undefined));
    const pack = ({ length, columns: given }: Batch, isLent: boolean): CachedBatch => {
      const packed = given.map((column, at) => packColumn(types[at], column, isLent, coders[at]));
      return { length, columns: packed.map(({ column }) => column), facts: packed.map(({ facts }) => facts) };
    };
    for await (const batch of input) {
      if (batch.length >= LEAST_ROWS && batch.length <= BATCH_ROWS) {
        if (builder.length > 0) yield pack(builder.finish(), false);
        yield pack(batch, true);
        continue;
      }
      for (let start = 0, end; start < batch.length; start = end) {
        end = Math.min(batch.length, start + BATCH_ROWS - builder.length);
        builder.appendRows(batch, rowRange(start, end));
        if (builder.length === BATCH_ROWS) yield pack(builder.finish(), false);
      }
    }
    if (builder.length > 0) yield pack(builder.finish(), false);
  },
};

export interface PartitionSummary {
  readonly rows: number;
  readonly columns: readonly Summary[];
}

export const summarize: Operation<readonly DataType[], Batch | CachedBatch, PartitionSummary> = {
  name: 'sql.summarize',
  async *run(types, [input]) {
    const summaries = types.map(emptySummary);
    let rows = 0;
    const sieve = new Sieve({ types, filters: [], keys: [] });
    for await (const batch of input) {
      if (batch.length === 0) continue;
      const { length, columns } = sieve.siftLazily(batch.length, (at) => batch.columns[at])!;
      const facts = 'facts' in batch ? batch.facts : undefined;
      rows += length;
      types.forEach((type, at) =>
        addToSummary(summaries[at], type, columns[at], facts?.[at] ?? factsOf(type, columns[at])),
      );
    }
    sieve.close();
    yield { rows, columns: summaries };
  },
};

export interface CacheScan {
  readonly schema: readonly Field[];
  readonly columns: readonly number[];
  readonly filters: readonly ScanFilter[];
  /** The columns that the planner was promised to have no nulls. */
  readonly neverNull: readonly number[];
  readonly sieve?: SievePlan;
}

export const scanCache: Operation<CacheScan, CachedBatch, Batch> = {
  name: 'sql.cache.scan',
  async *run({ schema, columns, filters, neverNull, sieve: plan }, [input]) {
    const sieve = new Sieve(
      plan ?? { types: columns.map((at) => schema[at].dataType), filters: [], keys: [] },
    );
    const mayPass = groupTest({ kind: 'and', filters }, schema);
    for await (const batch of input) {
      if (neverNull.some((column) => batch.facts[column].nulls !== 0)) {
        throw new SparkError(
          'FAILED_READ_FILE.NO_HINT',
          'Cached rows were evicted, and came out differently when they were computed again. Run REFRESH TABLE, or cache them with a level that has DISK.',
        );
      }
      if (!mayPass((column) => batch.facts[column])) continue;
      const left = sieve.siftLazily(batch.length, (at) => batch.columns[columns[at]]);
      if (left) yield left;
    }
    sieve.close();
  },
};

export const asRecords: Operation<null, CachedBatch, unknown[]> = {
  name: 'sql.checkpoint.toRecords',
  async *run(_, [input]) {
    for await (const batch of input) yield [batch];
  },
};

export const fromRecords: Operation<null, unknown[], CachedBatch> = {
  name: 'sql.checkpoint.fromRecords',
  async *run(_, [input]) {
    for await (const records of input) yield* records as CachedBatch[];
  },
};

export const reportLostCheckpoint: Operation<null, never, CachedBatch> = {
  name: 'sql.checkpoint.lost',
  run() {
    throw new SparkError(
      'CHECKPOINT_RDD_BLOCK_ID_NOT_FOUND',
      'Rows of a local checkpoint were lost from spark.local.dir. Compute it again, or use checkpoint().',
    );
  },
};

export const cacheOperations: readonly AnyOperation[] = [
  packBatches,
  summarize,
  scanCache,
  asRecords,
  fromRecords,
  reportLostCheckpoint,
];
