import { batchBytes } from '../../../columnar/batch-size.js';
import type { Batch, Column } from '../../../columnar/column.js';
import type { RunningTask, SpillFile } from '../../../rdd/operation.js';
import { Holding } from '../sort/holding.js';

/** A batch, as the rows from `first` up to `end` of the whole input. */
export interface Page {
  readonly first: number;
  readonly end: number;
  /** The batch, or where its columns start in the spill file. */
  stored: Batch | number;
}

/** Even the smallest partitions take this many, where they cross from one batch to the next. */
const MIN_PAGES = 3;

/** The batches that a window may still look at. Those that do not fit go to a file, to be read a column at a time. */
export class Pages {
  /** How many rows have come. */
  end = 0;
  private pages: Page[] = [];
  private readonly holding: Holding;
  private file: SpillFile<Column> | undefined;
  private spilledColumns = 0;

  constructor(private readonly task: RunningTask) {
    this.holding = new Holding(task.memory);
  }

  add(batch: Batch): void {
    const { length } = batch;
    this.pages.push({ first: this.end, end: (this.end += length), stored: batch });
    if (!this.holding.add(length, batchBytes(batch)) && this.pages.length > MIN_PAGES) this.spill();
  }

  /** Forgets the pages that end before this row. */
  dropBefore(row: number): void {
    this.pages = this.pages.filter(({ end }) => end > row);
    this.holding.clear();
    for (const { stored } of this.pages)
      if (typeof stored !== 'number') this.holding.add(stored.length, batchBytes(stored));
    if (this.pages.some(({ stored }) => typeof stored === 'number')) return;
    this.file?.close();
    this.file = undefined;
    this.spilledColumns = 0;
  }

  pageOf(row: number): Page {
    const { pages } = this;
    let [from, to] = [0, pages.length - 1];
    while (from < to) {
      const middle = (from + to) >>> 1;
      if (pages[middle].end <= row) from = middle + 1;
      else to = middle;
    }
    return pages[from];
  }

  column({ stored }: Page, index: number): Column {
    return typeof stored === 'number' ? this.file!.readAt(stored + index) : stored.columns[index];
  }

  private spill(): void {
    for (let at = this.pages.length - 1; at >= 0; at--) {
      const page = this.pages[at];
      if (typeof page.stored === 'number') break;
      this.file ??= this.task.spillFile();
      const { columns } = page.stored;
      for (const column of columns) this.file.write(column);
      page.stored = this.spilledColumns;
      this.spilledColumns += columns.length;
    }
    this.holding.clear();
  }
}
