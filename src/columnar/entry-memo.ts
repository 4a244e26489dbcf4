import type { BytesColumn, Column } from './column.js';

/**
 * Remembers a result for each entry of a string column, so that work on a dictionary is done once per entry.
 * Entry `i` has cell `i + 1`; cell 0 serves null rows. A cell of zero is not known yet.
 */
export class EntryMemo {
  private entries: BytesColumn | undefined;
  private cells = new Int32Array(0);

  cellsFor(entries: BytesColumn): Int32Array {
    if (entries !== this.entries) {
      this.entries = entries;
      if (this.cells.length <= entries.length) this.cells = new Int32Array(entries.length + 1);
      else this.cells.fill(0, 0, entries.length + 1);
    }
    return this.cells;
  }

  forget(): void {
    this.entries = undefined;
  }
}

/** Like an EntryMemo, for any values. A cell that is undefined is not known yet. */
export class EntryValues {
  private entries: BytesColumn | undefined;
  private values: unknown[] = [];

  /** Undefined for a column without a dictionary, where no entry comes twice. */
  valuesFor(column: Column): unknown[] | undefined {
    if (column.kind !== 'dictionary') return undefined;
    if (column.dictionary !== this.entries) {
      this.entries = column.dictionary;
      this.values = new Array<unknown>(column.dictionary.length + 1);
    }
    return this.values;
  }
}
