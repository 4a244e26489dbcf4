import { BATCH_ROWS, layoutOf, type Column } from '../../../columnar/column.js';
import type { DataType } from '../../../types/data-type.js';
import { damaged } from '../../row-groups/damage.js';
import { decoded, type EncodedColumn } from '../../sieve/encoded.js';
import type { ChunkLocation } from '../metadata/footer.js';
import { Encoding, isDictionaryEncoding, Physical } from '../metadata/thrift.js';
import type { Heap } from '../../../columnar/wasm/heap.js';
import { BytesCollector } from './byte-strings.js';
import type { Collector } from './collector.js';
import { conversionFor, type ColumnFormat } from './conversion.js';
import { FixedCollector } from './fixed-values.js';
import { Presence } from './nulls.js';
import { lengthPrefixed, PageReader, type Page } from './pages.js';
import { PlainValues } from './plain.js';
import { RunDecoder } from './runs.js';
import { Transcoder } from './transcoder.js';

/** Reads one column, chunk by chunk and batch by batch, with no regard to the others. */
export class ColumnCursor {
  private readonly pages: PageReader;
  private readonly presence: Presence;
  private readonly runs: RunDecoder;
  private readonly transcoder: Transcoder;
  private readonly collector: Collector;
  /** The values of the current page, unless `runs` has them. */
  private plain: PlainValues | undefined;
  private hasDictionary = false;
  private rowsInPage = 0;
  private chunkRows = 0;
  private rowsInLaterPages = 0;

  constructor(
    private readonly heap: Heap,
    private readonly format: ColumnFormat,
    dataType: DataType,
  ) {
    this.pages = new PageReader(heap);
    this.presence = new Presence(heap);
    this.runs = new RunDecoder(heap);
    this.transcoder = new Transcoder(heap);
    this.collector =
      layoutOf(dataType) === 'bytes'
        ? new BytesCollector(heap)
        : new FixedCollector(heap, conversionFor(format, dataType));
  }

  open(descriptor: number, [chunk]: readonly ChunkLocation[], rows: number): void {
    this.pages.open(descriptor, chunk);
    this.hasDictionary = false;
    this.rowsInPage = 0;
    this.chunkRows = this.rowsInLaterPages = rows;
  }

  /** The next `rows` rows of the chunk, at most BATCH_ROWS, in buffers that the next call overwrites. */
  read(rows: number): Column {
    return decoded(this.readEncoded(rows));
  }

  /** Passes over rows. A page that has only such rows is not even decompressed. */
  skip(rows: number): void {
    let left = rows;
    while (left > 0) {
      if (this.rowsInPage === 0) {
        const page = this.nextDataPage(left);
        if (page.count <= left) this.rowsInPage = page.count;
        else this.startPage(page);
      }
      const passed = Math.min(left, this.rowsInPage);
      if (passed === this.rowsInPage) this.rowsInPage = 0;
      else for (let rest = passed; rest > 0; rest -= BATCH_ROWS) this.readEncoded(Math.min(rest, BATCH_ROWS));
      left -= passed;
    }
  }

  /** Like `read`, but leaves dictionary codes to be looked up. */
  readEncoded(rows: number): EncodedColumn {
    const { presence, collector } = this;
    presence.startBatch();
    while (presence.rows < rows) {
      while (this.rowsInPage === 0) this.startPage(this.nextDataPage());
      const taken = Math.min(rows - presence.rows, this.rowsInPage);
      this.rowsInPage -= taken;
      const count = presence.read(taken);
      if (count === 0) continue;
      if (this.plain) collector.addPlain(this.plain, count);
      else collector.addRuns(this.runs, count);
    }
    return collector.finish(presence);
  }

  /** For a leaf of a nested column: starts on its next page, of whose values `read` then gives those present. */
  nextNestedPage(): Page {
    const page = this.nextDataPage();
    this.startPage({ ...page, levels: undefined });
    return page;
  }

  private nextDataPage(unwanted = -1): Page {
    let page = this.pages.next(this.format, unwanted);
    for (; page.kind === 'dictionary'; page = this.pages.next(this.format, unwanted))
      this.setDictionary(page);
    if (page.count > this.rowsInLaterPages) throw damaged('a column has more values than there are rows');
    this.rowsInLaterPages -= page.count;
    return page;
  }

  private startPage(page: Page): void {
    const { stored } = this.format;
    this.rowsInPage = page.count;
    this.presence.startPage(page.levels, page.count);
    this.plain = undefined;
    if (stored.physical === Physical.BOOLEAN) this.startBooleans(page);
    else if (isDictionaryEncoding(page.encoding)) this.startCodes(page);
    else this.plain = this.transcoder.toPlain(page, stored);
  }

  private setDictionary({ values, count }: Page): void {
    if (this.rowsInLaterPages < this.chunkRows) throw damaged('a dictionary comes after the values');
    const entries = new PlainValues(values, this.format.stored.width);
    entries.expect(count);
    this.collector.setDictionary(entries, count);
    this.hasDictionary = true;
  }

  private startBooleans({ encoding, values }: Page): void {
    if (encoding === Encoding.PLAIN || values.start === values.end) this.runs.startBits(values);
    else if (encoding === Encoding.RLE) this.runs.start(lengthPrefixed(this.heap, values), 1);
    else throw damaged('a page of booleans has the encoding of another type');
  }

  /** The codes follow a byte that gives their width. A page of nulls may lack that, and the dictionary too. */
  private startCodes({ values: { start, end } }: Page): void {
    if (this.hasDictionary && start < end) this.runs.start({ start: start + 1, end }, this.heap.bytes[start]);
    else this.plain = new PlainValues({ start, end: start }, this.format.stored.width);
  }
}
