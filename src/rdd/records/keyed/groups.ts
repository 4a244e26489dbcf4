import { estimateSize } from '../codec.js';
import { gather, type Block } from './blocks.js';
import { KeyTable } from './key-table.js';

/** A row's cell, and its place among the sorted values. */
const ROW_BYTES = 12;
const CELL_BYTES = 4;

/** The values of some inputs, or sides, laid end to end: by the hash of their key, then by side, then by arrival. */
export class Groups {
  constructor(
    /** In the order of the groups. */
    readonly keys: readonly unknown[],
    readonly values: readonly unknown[],
    readonly sideCount: number,
    private readonly starts: Int32Array,
    readonly rowBytes: number,
  ) {}

  /** Where the values of a group's side begin. They end where those of `side + 1` begin. */
  start(group: number, side: number): number {
    return this.starts[group * this.sideCount + side];
  }

  valuesOf(group: number, side: number): unknown[] {
    return this.values.slice(this.start(group, side), this.start(group, side + 1));
  }

  /** As rows again, so that a block is small even where a group is not. */
  *blocks(rows: number): Generator<Block> {
    const { starts, sideCount } = this;
    for (let first = 0, cell = 0; first < this.values.length; first += rows) {
      const values = this.values.slice(first, first + rows);
      const keys = [];
      const sides: number[] | undefined = sideCount > 1 ? [] : undefined;
      for (let row = first; row < first + values.length; row++) {
        while (starts[cell + 1] <= row) cell++;
        keys.push(this.keys[Math.floor(cell / sideCount)]);
        sides?.push(cell % sideCount);
      }
      yield { keys, values, sides };
    }
  }
}

interface Arrival {
  readonly values: readonly unknown[];
  /** For each value, its key's number times the number of sides, plus its side. */
  readonly cells: number[];
}

/** Takes in rows without making an array for each key, and sorts them into groups at the end by counting. */
export class GroupBuffer {
  private table = new KeyTable();
  private arrivals: Arrival[] = [];
  private rows = 0;
  private valueBytes = 0;

  constructor(private readonly sideCount: number) {}

  get bytes(): number {
    const { table } = this;
    return (
      table.bytes +
      table.keys.length * this.sideCount * CELL_BYTES * 2 +
      this.valueBytes +
      this.rows * ROW_BYTES
    );
  }

  /** `side` is that of all rows, unless the block says otherwise. */
  add({ keys, values, sides }: Block, side = 0): void {
    const { table, sideCount } = this;
    const cells = table.addAll(keys);
    for (let row = 0; row < keys.length; row++)
      cells[row] = cells[row] * sideCount + (sides ? sides[row] : side);
    this.arrivals.push({ values, cells });
    this.rows += keys.length;
    this.valueBytes += estimateSize(values);
  }

  /** Empties the buffer. */
  drain(): Groups {
    const { table, arrivals, rows, sideCount } = this;
    // Rows that are spilled or joined each have a copy of their key.
    const rowBytes = this.valueBytes / (rows || 1) + table.bytes / (table.keys.length || 1);
    [this.table, this.arrivals, this.rows, this.valueBytes] = [new KeyTable(), [], 0, 0];

    const order = table.orderByHash();
    const next = new Int32Array(order.length * sideCount);
    for (const { cells } of arrivals) count(cells, next);
    const starts = layOut(order, sideCount, next);
    const values = new Array<unknown>(rows);
    for (const arrival of arrivals) place(arrival, next, values);
    return new Groups(gather(table.keys, order), values, sideCount, starts, rowBytes);
  }
}

function count(cells: readonly number[], counts: Int32Array): void {
  for (let row = 0; row < cells.length; row++) counts[cells[row]]++;
}

/** Turns each cell's count into its start, and gives the starts in the order of the groups. */
function layOut(order: Int32Array, sideCount: number, cells: Int32Array): Int32Array {
  const starts = new Int32Array(cells.length + 1);
  for (let group = 0, at = 0; group < order.length; group++) {
    for (let side = 0; side < sideCount; side++, at++) {
      const cell = order[group] * sideCount + side;
      starts[at + 1] = starts[at] + cells[cell];
      cells[cell] = starts[at];
    }
  }
  return starts;
}

function place({ values, cells }: Arrival, next: Int32Array, sorted: unknown[]): void {
  for (let row = 0; row < cells.length; row++) sorted[next[cells[row]]++] = values[row];
}
