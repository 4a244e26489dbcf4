import type { Operation } from '../../operation.js';
import { Allowance } from './allowance.js';
import {
  blockOf,
  blocksInOrder,
  pairsOf,
  rowsPerChunk,
  sizeOfBlock,
  type Block,
  type KeyedChunk,
  type Keying,
} from './blocks.js';
import { sortedOrder } from './key-sort.js';
import { SORT_ROW_BYTES } from './radix-sort.js';
import { SpilledRuns } from './spilled-runs.js';

export interface Sorting extends Keying {
  readonly ascending: boolean;
  /** Gives the values without their keys. */
  readonly valuesOnly?: boolean;
}

class SortBuffer {
  bytes = 0;
  private rows = 0;
  private blocks: Block[] = [];

  constructor(private readonly ascending: boolean) {}

  get rowBytes(): number {
    return this.bytes / (this.rows || 1);
  }

  add(block: Block): void {
    this.blocks.push(block);
    this.rows += block.keys.length;
    this.bytes += sizeOfBlock(block) + block.keys.length * SORT_ROW_BYTES;
  }

  /** Empties the buffer. */
  drain(blockRows: number): Iterable<Block> {
    const all = { keys: new Array<unknown>(this.rows), values: new Array<unknown>(this.rows) };
    let next = 0;
    for (const { keys, values } of this.blocks) {
      for (let row = 0; row < keys.length; row++, next++) {
        all.keys[next] = keys[row];
        all.values[next] = values[row];
      }
    }
    [this.blocks, this.rows, this.bytes] = [[], 0, 0];
    return blocksInOrder(all, sortedOrder(all.keys, this.ascending), blockRows);
  }
}

/** A stable sort of one partition by key. */
export const sortPairs: Operation<Sorting, KeyedChunk, unknown[]> = {
  name: 'keyed.sort',
  async *run(sorting, [input], task) {
    const allowance = new Allowance(task.memory);
    const runs = new SpilledRuns(task, sorting.ascending ? 'ascending' : 'descending');
    const buffer = new SortBuffer(sorting.ascending);
    function spill(): void {
      runs.add(buffer.rowBytes, (rows) => buffer.drain(rows));
      allowance.release();
      runs.compact();
    }
    try {
      for await (const chunk of input) {
        buffer.add(blockOf(chunk, sorting));
        if (!allowance.covers(buffer.bytes)) spill();
      }
      if (!runs.isEmpty) spill();
      for (const block of runs.isEmpty ? buffer.drain(rowsPerChunk(buffer.rowBytes)) : runs.merged()) {
        yield sorting.valuesOnly ? block.values : pairsOf(block);
      }
    } finally {
      allowance.release();
    }
  },
};
