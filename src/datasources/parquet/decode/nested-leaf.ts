import { rowRange } from '../../../columnar/batch-builder.js';
import { grown } from '../../../columnar/allocate.js';
import { createBuilder, type ColumnBuilder } from '../../../columnar/builder.js';
import { BATCH_ROWS, type Column } from '../../../columnar/column.js';
import type { DataType } from '../../../types/data-type.js';
import type { Heap } from '../../../columnar/wasm/heap.js';
import type { ChunkLocation } from '../metadata/footer.js';
import type { ColumnFormat } from './conversion.js';
import { ColumnCursor } from './cursor.js';
import type { Span } from './pages.js';
import { RunDecoder } from './runs.js';

/** The entries of some whole rows: values, nulls and empty lists. */
export interface LeafEntries {
  readonly dataType: DataType;
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  /** Without the nulls. */
  readonly values: Column;
}

/** One kind of level of a leaf: a window on those of the page, and those taken for the batch in hand. */
class Levels {
  taken = new Uint8Array(BATCH_ROWS);
  private readonly runs: RunDecoder;
  private readonly window: number;

  constructor(
    private readonly heap: Heap,
    private readonly greatest: number,
  ) {
    this.runs = new RunDecoder(heap);
    this.window = heap.allocate(BATCH_ROWS * 4);
    heap.ints(this.window, BATCH_ROWS).fill(0);
  }

  startPage(span: Span | undefined): void {
    if (this.greatest > 0) this.runs.start(span!, 32 - Math.clz32(this.greatest));
  }

  refill(count: number): void {
    if (this.greatest > 0) this.runs.read(this.window, count);
  }

  view(from: number, to: number): Int32Array {
    return this.heap.ints(this.window + from * 4, to - from);
  }

  keep(levels: Int32Array, at: number): void {
    if (at + levels.length > this.taken.length) this.taken = grown(this.taken, this.taken.length * 2);
    this.taken.set(levels, at);
  }
}

/** Reads one leaf of a nested column, a batch of rows at a time. A row may go on in the next page. */
export class LeafCursor {
  private readonly cursor: ColumnCursor;
  private readonly repetitions: Levels;
  private readonly definitions: Levels;
  private readonly builder: ColumnBuilder;
  private readonly defined: number;
  /** The entries of the windows that are still to be taken. */
  private from = 0;
  private to = 0;
  /** Those that come after the windows. */
  private inPage = 0;
  private inChunk = 0;

  constructor(
    heap: Heap,
    format: ColumnFormat,
    private readonly dataType: DataType,
  ) {
    this.cursor = new ColumnCursor(heap, format, dataType);
    this.defined = format.nesting!.defined;
    this.repetitions = new Levels(heap, format.nesting!.repeated);
    this.definitions = new Levels(heap, this.defined);
    this.builder = createBuilder(dataType);
  }

  open(descriptor: number, chunk: ChunkLocation): void {
    this.cursor.open(descriptor, [chunk], chunk.entries);
    this.from = this.to = this.inPage = 0;
    this.inChunk = chunk.entries;
  }

  /** The levels are overwritten by the next call. */
  read(rows: number): LeafEntries {
    const { repetitions, definitions, builder, defined } = this;
    let [entries, rowsLeft] = [0, rows];
    while (this.from < this.to || this.refill()) {
      const repeats = repetitions.view(this.from, this.to);
      let count = 0;
      for (; count < repeats.length; count++) if (repeats[count] === 0 && rowsLeft-- === 0) break;
      const levels = definitions.view(this.from, (this.from += count));
      let present = 0;
      for (let at = 0; at < count; at++) if (levels[at] === defined) present++;
      repetitions.keep(repeats.subarray(0, count), entries);
      definitions.keep(levels, entries);
      entries += count;
      if (present > 0) builder.appendRows(this.cursor.read(present), rowRange(0, present));
      if (rowsLeft < 0) break;
    }
    return {
      dataType: this.dataType,
      repetitions: repetitions.taken.subarray(0, entries),
      definitions: definitions.taken.subarray(0, entries),
      values: builder.finish(),
    };
  }

  /** False at the end of the chunk. */
  private refill(): boolean {
    if (this.inChunk <= 0) return false;
    while (this.inPage === 0) {
      const page = this.cursor.nextNestedPage();
      this.repetitions.startPage(page.repetitions);
      this.definitions.startPage(page.levels);
      this.inPage = page.count;
    }
    this.from = 0;
    this.to = Math.min(this.inPage, BATCH_ROWS);
    this.inPage -= this.to;
    this.inChunk -= this.to;
    this.repetitions.refill(this.to);
    this.definitions.refill(this.to);
    return true;
  }
}
