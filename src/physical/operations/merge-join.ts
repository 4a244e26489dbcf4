/**
 * A sort-merge join walks both sorted sides in the same ranges of keys, each about a batch of the build side, and
 * joins one range at a time as a hash join does. The table of a range is small enough for the CPU's cache.
 */
import { rowRange, takeRows } from '../../columnar/batch-builder.js';
import type { Batch } from '../../columnar/column.js';
import { KeyedBatch, type KeyedRow } from '../../columnar/sort-compare.js';
import type { SortKey } from '../../columnar/sort.js';
import type { Operation, Stream } from '../../rdd/operation.js';
import type { DataType } from '../../types/data-type.js';
import { runProgram, type PipelineParams } from './pipeline.js';

export interface SortedSide {
  readonly types: readonly DataType[];
  readonly order: readonly SortKey[];
}

interface MergeJoinParams {
  readonly streamed: SortedSide;
  readonly build: SortedSide;
  /** Of a pipeline whose one table is made of its second input. */
  readonly join: PipelineParams;
  /** Whether a streamed row that matches nothing can give a row. */
  readonly keepsUnmatched: boolean;
}

export const mergeJoin: Operation<MergeJoinParams, Batch, Batch> = {
  name: 'sql.mergeJoin',
  async *run(params, inputs, task) {
    const streamed = new SortedReader(params.streamed, inputs[0]);
    const build = new SortedReader(params.build, inputs[1]);
    for (let next; (next = await build.peek());) {
      if (!params.join.leftovers && !(await streamed.peek())) return;
      const sides = [streamed, build];
      const bound = next.last;
      yield* runProgram.run(
        params.join,
        sides.map((side) => side.upTo(bound)),
        task,
      );
      // The join need not have read all of the range.
      for (const side of sides) await side.skipUpTo(bound);
    }
    if (params.keepsUnmatched) yield* runProgram.run(params.join, [streamed.upTo(undefined), []], task);
  },
};

class SortedReader {
  private readonly batches: Iterator<Batch> | AsyncIterator<Batch>;
  private current: KeyedBatch | undefined;
  private from = 0;

  constructor(
    private readonly side: SortedSide,
    input: Stream<Batch>,
  ) {
    this.batches = Symbol.asyncIterator in input ? input[Symbol.asyncIterator]() : input[Symbol.iterator]();
  }

  /** The batch that has the next row. */
  async peek(): Promise<KeyedBatch | undefined> {
    while (!this.current || this.from === this.current.batch.length) {
      const next = await this.batches.next();
      if (next.done) return undefined;
      this.current = new KeyedBatch(next.value, this.side.order);
      this.from = 0;
    }
    return this.current;
  }

  async skipUpTo(bound: KeyedRow): Promise<void> {
    for (let current; (current = await this.peek());) {
      this.from = current.endOfRowsUpTo(bound, true, this.from);
      if (this.from < current.batch.length) return;
    }
  }

  /** Takes the rows that do not come after the bound; without one, all. */
  async *upTo(bound: KeyedRow | undefined): AsyncGenerator<Batch> {
    for (let current; (current = await this.peek());) {
      const { batch } = current;
      const { from } = this;
      const to = bound ? current.endOfRowsUpTo(bound, true, from) : batch.length;
      if (to === from) return;
      this.from = to;
      yield to - from === batch.length ? batch : takeRows(this.side.types, batch, rowRange(from, to));
    }
  }
}
