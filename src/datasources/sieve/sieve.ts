import { identityCodes, type Batch, type Column } from '../../columnar/column.js';
import type { KeyFilter } from '../../columnar/key-filter.js';
import type { ScanFilter } from '../../plan/table.js';
import type { DataType } from '../../types/data-type.js';
import { filterTests } from './filter-tests.js';
import { keyTest } from './key-test.js';
import { Picker } from './picker.js';
import type { RowTest } from './row-test.js';

/** A join's filter of one of a scan's columns. */
export interface ColumnKeys {
  /** A position in the scan's batches. */
  readonly column: number;
  readonly filter: KeyFilter;
}

/** Which rows a scan may drop, as plain data. Columns are positions in its batches. */
export interface SievePlan {
  readonly types: readonly DataType[];
  readonly filters: readonly ScanFilter[];
  readonly keys: readonly ColumnKeys[];
}

interface Stage {
  readonly column: number;
  readonly test: RowTest;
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
  private readonly stages: Stage[];
  private readonly pickers: Picker[];
  private kept = new Int32Array(0);

  constructor({ types, filters, keys }: SievePlan) {
    const tests = types.flatMap((type, column) => {
      const own = filters.filter((filter) => 'column' in filter && filter.column === column);
      return filterTests(own, type).map((test) => ({ column, test }));
    });
    for (const { column, filter } of keys) tests.push({ column, test: keyTest(filter) });
    this.stages = tests.map((test) => ({ ...test, passing: 0, resting: 0, nextRest: 1 }));
    this.pickers = types.map((type) => new Picker(type));
  }

  /** The rows that are left, in an array that the next call overwrites, or undefined to keep all. */
  select(length: number, columnAt: (column: number) => Column): Int32Array | undefined {
    if (this.kept.length < length) this.kept = new Int32Array(length);
    const { stages, kept } = this;
    let count = length;
    let rows = identityCodes(length);
    for (const stage of stages) {
      if (count === 0) break;
      if (stage.resting-- > 0) continue;
      const passed = stage.test(columnAt(stage.column), rows, count, kept);
      record(stage, passed, count);
      count = passed;
      rows = kept;
    }
    if (stages.length > 1) stages.sort((a, b) => a.passing - b.passing);
    return count > length * MOST_PASSING ? undefined : kept.subarray(0, count);
  }

  /** The result is only lent. */
  sift(batch: Batch): Batch {
    const rows = this.select(batch.length, (column) => batch.columns[column]);
    if (!rows) return batch;
    return { length: rows.length, columns: batch.columns.map((column, at) => this.pick(at, column, rows)) };
  }

  pick(at: number, column: Column, rows: Int32Array): Column {
    return this.pickers[at].pick(column, rows);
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
