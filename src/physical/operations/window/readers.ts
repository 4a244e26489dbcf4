/** Readers of one column of a window's pages. */
import { getBit, layoutOf, wordsPerRow, type Column, type FixedColumn } from '../../../columnar/column.js';
import { columnReader } from '../../../columnar/reader.js';
import { readWords } from '../../../columnar/words.js';
import type { RowValues } from '../../../functions/fold.js';
import type { DataType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import type { Pages } from './pages.js';

/** A function reads at a few places at once, such as both ends of its frame. */
const OPEN_PAGES = 4;
const NO_WORDS = new Int32Array(0);

class OpenPage {
  /** How many words an integer or decimal takes; 0 for values that go through `read`. */
  readonly width: number;
  readonly words: Int32Array;
  readonly validity: Uint8Array | null;
  readonly read: (row: number) => Value;

  constructor(
    readonly first: number,
    readonly end: number,
    type: DataType,
    column: Column,
  ) {
    const layout = layoutOf(type);
    this.width = layout === 'int32' || layout === 'int64' || layout === 'int128' ? wordsPerRow(layout) : 0;
    this.words = this.width > 0 ? ((column as FixedColumn).values as Int32Array) : NO_WORDS;
    this.validity = column.validity;
    this.read = columnReader(type, column);
  }
}

export class PagedValues implements RowValues {
  /** Where the current partition starts in the input. */
  origin = 0;
  private current: OpenPage | undefined = undefined;
  private readonly opened: OpenPage[] = [];

  constructor(
    private readonly pages: Pages,
    private readonly type: DataType,
    private readonly column: number,
  ) {}

  at(row: number): Value {
    const position = this.origin + row;
    let page = this.current;
    if (page === undefined || position < page.first || position >= page.end) page = this.turnTo(position);
    const at = position - page.first;
    const { width, validity } = page;
    if (width === 0) return page.read(at);
    if (validity !== null && !getBit(validity, at)) return null;
    return width === 1 ? page.words[at] : readWords(page.words, at * width, width);
  }

  private turnTo(position: number): OpenPage {
    const { opened, pages } = this;
    for (const page of opened)
      if (position >= page.first && position < page.end) return (this.current = page);
    const page = pages.pageOf(position);
    this.current = new OpenPage(page.first, page.end, this.type, pages.column(page, this.column));
    if (opened.push(this.current) > OPEN_PAGES) opened.shift();
    return this.current;
  }
}

/** Searches, always forward, the column that says what each row starts. */
export class StartFinder {
  private first = 0;
  private starts: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly pages: Pages,
    private readonly column: number,
    private readonly least: number,
  ) {}

  /** The next row of the input after this one that starts at least as much as `least`, or else the input's end. */
  after(position: number): number {
    const { pages, least } = this;
    for (let at = position + 1 - this.first; ;) {
      const { starts } = this;
      while (at < starts.length && starts[at] < least) at++;
      const reached = this.first + at;
      if (at < starts.length || reached === pages.end) return reached;
      const page = pages.pageOf(reached);
      this.starts = (pages.column(page, this.column) as FixedColumn).values as Uint8Array;
      this.first = page.first;
      at = reached - page.first;
    }
  }
}
