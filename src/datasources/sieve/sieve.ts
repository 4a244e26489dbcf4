import type { Batch } from '../../columnar/column.js';
import type { KeyFilter } from '../../columnar/key-filter.js';
import { gather } from '../../columnar/wasm/gather.js';
import { Heap, Region } from '../../columnar/wasm/heap.js';
import type { Stream } from '../../rdd/operation.js';
import type { DataType } from '../../types/data-type.js';
import { decoded } from './encoded.js';
import { filterTests, type ColumnFilter } from './filter-tests.js';
import { listMarks } from './kernels.js';
import { Marker } from './marker.js';
import { Picker, type SiftedColumn } from './picker.js';
import { keyTest } from './value-test.js';

/** A join's filter of one of a scan's columns. */
export interface ColumnKeys {
  /** A position in the scan's batches. */
  readonly column: number;
  readonly filter: KeyFilter;
}

/** Which rows a scan may drop, as plain data. Columns are positions in its batches. */
export interface SievePlan {
  readonly types: readonly DataType[];
  readonly filters: readonly ColumnFilter[];
  readonly keys: readonly ColumnKeys[];
}

interface Stage {
  readonly column: number;
  readonly marker: Marker;
  /** The share of rows that it has lately passed. */
  passing: number;
  /** The batches that it still sits out, and how many it will the next time. */
  resting: number;
  nextRest: number;
}

/** A test that passes more than this share costs more than it saves. */
const MOST_PASSING = 0.75;
/** Rows often come in clusters, so a test that was of no use is tried again, ever more rarely. */
const LONGEST_REST = 32;

/**
 * Drops rows that the operators above a scan would drop anyway, while that is cheap. It need not drop them all, so
 * it runs the tests that drop most first, and leaves out those that drop little.
 */
export class Sieve {
  private readonly heap = Heap.acquire();
  private readonly marks = new Region(this.heap);
  private readonly rows = new Region(this.heap);
  private readonly positions = new Region(this.heap);
  private readonly stages: Stage[];
  private readonly pickers: Picker[];
  /** For each column, in the rows that are left of the batch in hand. */
  private readonly mayBeNull: boolean[];

  constructor({ types, filters, keys }: SievePlan) {
    const { heap } = this;
    const tests = types.flatMap((type, column) => {
      const own = filters.filter((filter) => filter.column === column);
      return filterTests(heap, own, type).map((test) => ({ column, test }));
    });
    for (const { column, filter } of keys) tests.push({ column, test: keyTest(heap, filter) });
    this.stages = tests.map(({ column, test }) => ({
      column,
      marker: new Marker(heap, test),
      passing: 0,
      resting: 0,
      nextRest: 1,
    }));
    this.mayBeNull = types.map(() => true);
    const scratch = new Region(heap);
    this.pickers = types.map((type) => new Picker(heap, scratch, type));
  }

  /** The rows that are left, which are only lent, or undefined if there are none. */
  sift({ length, columns }: Batch): Batch | undefined {
    return this.siftLazily(length, (column) => columns[column]);
  }

  async *siftAll(batches: Stream<Batch>, task: { throwIfCancelled(): void }): AsyncGenerator<Batch> {
    for await (const batch of batches) {
      const left = this.sift(batch);
      if (left) yield left;
      else task.throwIfCancelled();
    }
  }

  /** Like `sift`, for a batch whose columns are decoded on demand. It asks for none once no row is left. */
  siftLazily(length: number, columnAt: (column: number) => SiftedColumn): Batch | undefined {
    const rows = this.select(length, columnAt);
    if (rows?.length === 0) return undefined;
    const columns = this.pickers.map((picker, at) =>
      decoded(rows ? picker.pick(columnAt(at), rows, this.mayBeNull[at]) : picker.whole(columnAt(at))),
    );
    return { length: rows?.length ?? length, columns };
  }

  /** The rows that are left, until the next call, or undefined to keep all. */
  private select(length: number, columnAt: (column: number) => SiftedColumn): Int32Array | undefined {
    const { stages, pickers, mayBeNull } = this;
    mayBeNull.fill(true);
    const marks = this.marks.reserve(length >> 3);
    let rows: Int32Array | undefined;
    let count = length;
    for (const stage of stages) {
      if (count === 0) break;
      if (stage.resting-- > 0) continue;
      const [picker, column] = [pickers[stage.column], columnAt(stage.column)];
      const end = marks + ((count + 63) >> 6) * 8;
      const passed = stage.marker.mark(
        rows ? picker.pick(column, rows, mayBeNull[stage.column]) : picker.whole(column),
        marks,
        end,
      );
      record(stage, passed, count);
      if (!rows && passed > count * MOST_PASSING) continue;
      mayBeNull[stage.column] = false;
      if (passed < count) rows = this.marked(rows, marks, end, (count = passed));
    }
    if (stages.some((stage, at) => at > 0 && stage.passing < stages[at - 1].passing))
      stages.sort((a, b) => a.passing - b.passing);
    return rows;
  }

  /** Not for a `finally`: a reader that stops early may still be using the last batch. */
  close(): void {
    this.heap.release();
  }

  /** The `count` of `rows` that have a mark, and eight zeros after them. */
  private marked(rows: Int32Array | undefined, marks: number, end: number, count: number): Int32Array {
    const { heap } = this;
    const size = count * 4;
    const to = rows ? rows.byteOffset : this.rows.reserve(size);
    const positions = rows ? this.positions.reserve(size) : to;
    listMarks(heap, marks, end, positions);
    if (rows) {
      heap.padWithZeros(positions + size);
      gather[4](heap, to, positions, positions + size, to);
    }
    heap.padWithZeros(to + size);
    return heap.ints(to, count);
  }
}

function record(stage: Stage, passed: number, tested: number): void {
  // A few rows say little.
  const weight = tested / (tested + 256);
  stage.passing += (passed / tested - stage.passing) * weight;
  const isIdle = stage.passing > MOST_PASSING;
  stage.resting = isIdle ? stage.nextRest : 0;
  stage.nextRest = isIdle ? Math.min(LONGEST_REST, stage.nextRest * 2) : 1;
}
