import { rowRange, takeRows } from '../../../columnar/batch-builder.js';
import { batchBytes } from '../../../columnar/batch-size.js';
import { BATCH_ROWS, type Batch } from '../../../columnar/column.js';
import { KeyedBatch, type KeyedRow } from '../../../columnar/sort-compare.js';
import { sortedRows } from '../../../columnar/sort.js';
import type { RunningTask, SpillFile } from '../../../rdd/operation.js';
import { Holding } from './holding.js';
import { mergeRuns } from './merge.js';
import { sortBatches, type SortParams } from './sort-batches.js';

/** The radix sort's four arrays. */
const SORTING_BYTES_PER_ROW = 16;
/** How many runs are merged at once. */
const FAN_IN = 64;
const MIN_SPILLED_BATCH_BYTES = 1 << 16;
/** A limit's bound is renewed no more often than for this many rows. */
const MIN_ROWS_TO_TRIM = 1024;

interface Run {
  readonly file: SpillFile<Batch>;
  /** How many merges its rows have been through. */
  readonly merges: number;
}

/** A stable sort that gives the first `limit` rows. What outgrows its memory goes to files, as sorted runs. */
export class Sorter {
  private readonly held: Batch[] = [];
  private heldRows = 0;
  private readonly holding: Holding;
  /** Oldest first. */
  private readonly runs: Run[] = [];
  private spilledBatchRows = BATCH_ROWS;
  /** The last of `limit` rows seen so far. Only what comes before it can still be given. */
  private bound: KeyedRow | undefined;

  constructor(
    private readonly params: SortParams,
    private readonly task: RunningTask,
  ) {
    this.holding = new Holding(task.memory);
  }

  /** With a limit, it keeps no part of the batch itself. */
  add(batch: Batch): void {
    const { types, limit } = this.params;
    if (batch.length === 0) return;
    if (limit < Infinity) {
      const rows = this.candidates(batch);
      if (rows.length === 0) return;
      batch = takeRows(types, batch, rows);
    }
    const fits = this.hold(batch);
    if (this.heldRows >= (this.bound ? limit + Math.max(limit, MIN_ROWS_TO_TRIM) : limit)) this.trim();
    else if (!fits) this.spill();
  }

  *finish(): Generator<Batch> {
    try {
      if (this.runs.length === 0) return yield* this.sortHeld(BATCH_ROWS);
      if (this.heldRows > 0) this.spill();
      while (this.runs.length > FAN_IN) this.mergeLast(Math.min(FAN_IN, this.runs.length - FAN_IN + 1));
      yield* this.merged(this.runs);
    } finally {
      this.holding.clear();
    }
  }

  private hold(batch: Batch): boolean {
    this.held.push(batch);
    this.heldRows += batch.length;
    // Sorting makes a copy.
    return this.holding.add(batch.length, batchBytes(batch) * 2 + batch.length * SORTING_BYTES_PER_ROW);
  }

  /** The rows of a batch that may be within the limit. */
  private candidates(batch: Batch): Int32Array {
    const { order, limit } = this.params;
    if (this.bound) return new KeyedBatch(batch, order).rowsBefore(this.bound);
    if (batch.length <= limit) return rowRange(0, batch.length);
    return sortedRows(batch, order, (position) => position < limit).subarray(0, limit);
  }

  private sortHeld(batchRows: number): Batch[] {
    this.heldRows = 0;
    return sortBatches(this.held.splice(0), this.params, batchRows);
  }

  private trim(): void {
    const best = this.sortHeld(BATCH_ROWS);
    if (best.length > 0) this.bound = new KeyedBatch(best.at(-1)!, this.params.order).last;
    this.holding.clear();
    if (best.map((batch) => this.hold(batch)).includes(false)) this.spill();
  }

  private spill(): void {
    const rowBytes = this.held.reduce((sum, batch) => sum + batchBytes(batch), 0) / this.heldRows;
    // A merge holds a batch of each run, and up to twice as much again to sort.
    const bytes = Math.max(MIN_SPILLED_BATCH_BYTES, this.task.memory.limit / (8 * FAN_IN));
    this.spilledBatchRows = Math.min(BATCH_ROWS, Math.ceil(bytes / rowBytes));
    this.writeRun(this.sortHeld(this.spilledBatchRows), 0);
    this.holding.clear();
    // Each run is an open file, so their number may grow only with the logarithm of the rows.
    while (this.runs.at(-FAN_IN)?.merges === this.runs.at(-1)!.merges) this.mergeLast(FAN_IN);
  }

  private mergeLast(count: number): void {
    const runs = this.runs.splice(-count);
    this.writeRun(this.merged(runs, this.spilledBatchRows), runs[0].merges + 1);
  }

  private writeRun(batches: Iterable<Batch>, merges: number): void {
    const file = this.task.spillFile<Batch>();
    for (const batch of batches) {
      this.task.throwIfCancelled();
      file.write(batch);
    }
    this.runs.push({ file, merges });
  }

  private *merged(runs: readonly Run[], batchRows = BATCH_ROWS): Generator<Batch> {
    const { types } = this.params;
    let wanted = this.params.limit;
    const readers = runs.map(({ file }) => file.read());
    for (const batch of mergeRuns(this.params, readers, batchRows)) {
      yield batch.length <= wanted ? batch : takeRows(types, batch, rowRange(0, wanted));
      if ((wanted -= batch.length) <= 0) break;
    }
    for (const { file } of runs) file.close();
  }
}
