import { isThenable } from '../awaitable.js';
import { estimateSize } from '../codec.js';
import { blocksInOrder, type Block } from './blocks.js';
import { detached, KeyTable } from './key-table.js';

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
  private lastKeys: readonly unknown[] = [];

  get size(): number {
    return this.combined.length;
  }

  get bytes(): number {
    return this.table.bytes + Math.max(estimateSize(this.combined), this.recentBytes());
  }

  /** It makes a promise only if one of the functions does. */
  add(block: Block, fold: Fold): Promise<void> | undefined {
    this.lastKeys = block.keys;
    const next = this.addUntilPending(block, 0, fold);
    return this.pending < 0 ? undefined : this.addAwaiting(block, next, fold);
  }

  /** Empties it, giving the keys in blocks of `rows`. */
  drain(order: 'hash' | 'arrival', rows: number): Iterable<Block> {
    const { table, combined } = this;
    [this.table, this.combined, this.lastKeys] = [new KeyTable(), [], []];
    const all = { keys: table.keys, values: combined };
    return blocksInOrder(all, order === 'hash' ? table.orderByHash() : undefined, rows);
  }

  private addUntilPending({ keys, values }: Block, row: number, { start, add }: Fold): number {
    const { table, combined } = this;
    for (; row < keys.length; row++) {
      const id = table.add(keys[row]);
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
    const { table, combined } = this;
    const ids = new Set(this.lastKeys.slice(-RECENT_KEYS).map((key) => table.find(key)));
    let bytes = 0;
    for (const id of ids) bytes += estimateSize([combined[id]]);
    return bytes;
  }
}
