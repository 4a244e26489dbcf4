import { isThenable } from '../awaitable.js';
import { estimateSize } from '../codec.js';
import { blocksInOrder, type Block } from './blocks.js';
import { detached } from './detached.js';
import { KeyTable } from './key-table.js';

/** How values become one for each key. Either function may give a promise. */
export interface Fold {
  /** Without it, a key's first value is taken as it is. */
  readonly start?: (value: unknown) => unknown;
  readonly add: (combined: unknown, value: unknown) => unknown;
}

const RECENT_KEYS = 4;

/** One combined value for each key, in memory. */
export class Combiner {
  private table = new KeyTable();
  private combined: unknown[] = [];
  /** The key whose combined value is still a promise. */
  private pending = -1;
  /** The numbers of the keys in the latest block. */
  private ids: readonly number[] = [];

  get size(): number {
    return this.combined.length;
  }

  get bytes(): number {
    return this.table.bytes + Math.max(estimateSize(this.combined), this.recentBytes());
  }

  /** It makes a promise only if one of the functions does. */
  add(block: Block, fold: Fold): Promise<void> | undefined {
    this.ids = this.table.addAll(block.keys);
    const next = this.addUntilPending(block, 0, fold);
    return this.pending < 0 ? undefined : this.addAwaiting(block, next, fold);
  }

  /** Empties it, giving the keys in blocks of `rows`. */
  drain(order: 'hash' | 'arrival', rows: number): Iterable<Block> {
    const { table, combined } = this;
    [this.table, this.combined, this.ids] = [new KeyTable(), [], []];
    const all = { keys: table.keys, values: combined };
    return blocksInOrder(all, order === 'hash' ? table.orderByHash() : undefined, rows);
  }

  private addUntilPending({ values }: Block, row: number, { start, add }: Fold): number {
    const { ids, combined } = this;
    for (; row < ids.length; row++) {
      const id = ids[row];
      let result: unknown;
      if (id < combined.length) combined[id] = result = add(combined[id], values[row]);
      else {
        const value = typeof values[row] === 'string' ? detached(values[row]) : values[row];
        combined.push((result = start ? start(value) : value));
      }
      if (isThenable(result)) {
        this.pending = id;
        return row + 1;
      }
    }
    return row;
  }

  private async addAwaiting(block: Block, next: number, fold: Fold): Promise<void> {
    while (this.pending >= 0) {
      this.combined[this.pending] = await this.combined[this.pending];
      this.pending = -1;
      next = this.addUntilPending(block, next, fold);
    }
  }

  /** An even sample would miss a hot key whose value grows, but the latest rows are likely to have that key. */
  private recentBytes(): number {
    let bytes = 0;
    for (const id of new Set(this.ids.slice(-RECENT_KEYS))) bytes += estimateSize([this.combined[id]]);
    return bytes;
  }
}
