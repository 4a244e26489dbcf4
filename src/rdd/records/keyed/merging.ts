import { sliceBlock, type Block } from './blocks.js';
import { hashOf } from './hashing.js';
import { compareValues } from './ordering.js';

/** What the rows of a run are sorted by. */
export type RunOrder = 'ascending' | 'descending' | 'hash';

const NO_ROWS: Block = { keys: [], values: [] };

/** A place in a run. */
class Cursor {
  block = NO_ROWS;
  row = -1;
  /** What the current row sorts by. */
  rank: unknown;

  constructor(
    readonly run: number,
    private readonly blocks: Iterator<Block>,
    private readonly byHash: boolean,
  ) {}

  /** False at the end of the run. */
  advance(): boolean {
    for (this.row++; this.row === this.block.keys.length; this.row = 0) {
      const next = this.blocks.next();
      if (next.done) return false;
      this.block = next.value;
    }
    const key = this.block.keys[this.row];
    this.rank = this.byHash ? hashOf(key) : key;
    return true;
  }
}

/** Merges sorted runs. Among equal rows, those of an earlier run come first. */
export class Merger {
  /** A binary heap of the runs that have rows left. */
  private readonly heap: Cursor[];
  private readonly direction: number;

  constructor(runs: readonly Iterator<Block>[], order: RunOrder) {
    this.direction = order === 'descending' ? -1 : 1;
    this.heap = runs
      .map((run, index) => new Cursor(index, run, order === 'hash'))
      .filter((cursor) => cursor.advance());
    for (let at = (this.heap.length >> 1) - 1; at >= 0; at--) this.sink(at);
  }

  get done(): boolean {
    return this.heap.length === 0;
  }

  /** Up to `rows` further rows. It stops where a run's block ends, so it never has more than was in memory. */
  take(rows: number): Block {
    const { heap } = this;
    const keys: unknown[] = [];
    const values: unknown[] = [];
    const sides: number[] | undefined = heap[0].block.sides && [];
    for (let blockEnded = false; keys.length < rows && !blockEnded;) {
      const least = heap[0];
      const { block, row } = least;
      keys.push(block.keys[row]);
      values.push(block.values[row]);
      sides?.push(block.sides![row]);
      blockEnded = row + 1 === block.keys.length;
      if (!least.advance()) {
        const last = heap.pop()!;
        if (last === least) continue;
        heap[0] = last;
      }
      this.sink(0);
    }
    return { keys, values, sides };
  }

  private sink(at: number): void {
    const { heap } = this;
    const sinking = heap[at];
    for (let child = at * 2 + 1; child < heap.length; child = at * 2 + 1) {
      if (child + 1 < heap.length && this.precedes(heap[child + 1], heap[child])) child++;
      if (!this.precedes(heap[child], sinking)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = sinking;
  }

  private precedes(a: Cursor, b: Cursor): boolean {
    return (compareValues(a.rank, b.rank) * this.direction || a.run - b.run) < 0;
  }
}

/** Passes on blocks that are sorted by hash, with `undefined` at places where no key is still to be continued. */
export function* withBreaks(blocks: Iterable<Block>): Generator<Block | undefined> {
  let lastHash: number | undefined;
  for (const block of blocks) {
    const { keys } = block;
    const hash = hashOf(keys[keys.length - 1]);
    if (hash === lastHash) {
      yield block;
      continue;
    }
    let cut = keys.length - 1;
    while (cut > 0 && hashOf(keys[cut - 1]) === hash) cut--;
    yield sliceBlock(block, 0, cut);
    yield undefined;
    yield sliceBlock(block, cut);
    lastHash = hash;
  }
  yield undefined;
}
