import { readRange } from '../../../common/files.js';
import { damaged } from '../../row-groups/damage.js';
import { CompactReader, CutShort } from '../metadata/compact-reader.js';
import type { ChunkLocation } from '../metadata/footer.js';
import {
  Codec,
  Encoding,
  isDictionaryEncoding,
  PageType,
  readPageHeader,
  type PageHeader,
} from '../metadata/thrift.js';
import { Region, type Heap } from '../../../columnar/wasm/heap.js';
import { checksumOf } from './checksum.js';
import { decompressorFor } from './codecs.js';
import type { ColumnFormat } from './conversion.js';

/** Bytes of the heap. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A dictionary stays where it is for the whole chunk, and a data page until the next one is read. */
export interface Page {
  readonly kind: 'dictionary' | 'data';
  /** Of entries or of values, nulls included. */
  readonly count: number;
  readonly encoding: number;
  readonly values: Span;
  /** The definition levels, if the column has any. */
  readonly levels?: Span;
  readonly repetitions?: Span;
}

/** Few enough bytes to be still in the CPU's cache when they are decoded. */
const SMALLEST_READ = 128 * 1024;
const USUAL_HEADER_LIMIT = 1024;
const LONGEST_RUN_HEADER = 5;

/** Reads and decompresses the pages of a column's chunks. */
export class PageReader {
  private readonly window: Region;
  private readonly dataPage: Region;
  private readonly dictionaryPage: Region;
  private readonly repackedLevels: Region;
  private readonly repackedRepetitions: Region;
  private descriptor = -1;
  private chunk!: ChunkLocation;
  /** The address of the next byte, and how many bytes from it on are in the window. */
  private position = 0;
  private buffered = 0;
  /** The bytes of the chunk that are still to be read into the window. */
  private unread = 0;

  constructor(private readonly heap: Heap) {
    this.window = new Region(heap);
    this.dataPage = new Region(heap);
    this.dictionaryPage = new Region(heap);
    this.repackedLevels = new Region(heap);
    this.repackedRepetitions = new Region(heap);
  }

  open(descriptor: number, chunk: ChunkLocation): void {
    this.descriptor = descriptor;
    this.chunk = chunk;
    this.buffered = 0;
    this.unread = chunk.length;
  }

  /** Of a data page with no more values than are `unwanted`, it gives only their number. */
  next(format: ColumnFormat, unwanted: number): Page {
    for (;;) {
      const header = this.readHeader();
      const { compressed_page_size: length, uncompressed_page_size: size } = header;
      if (!isCount(length, this.buffered + this.unread) || !isCount(size, this.chunk.uncompressedLength)) {
        throw damaged('a page is larger than its column');
      }
      const count = (header.type === PageType.DATA ? header.data_page_header : header.data_page_header_v2)
        ?.num_values;
      if (header.type !== PageType.DICTIONARY && count && isCount(count, unwanted)) {
        const inWindow = Math.min(length, this.buffered);
        this.consume(inWindow);
        this.unread -= length - inWindow;
        return { kind: 'data', count, encoding: Encoding.PLAIN, values: { start: 0, end: 0 } };
      }
      this.fill(length);
      const body = { start: this.position, end: this.position + length };
      this.consume(length);
      if (header.crc !== null && header.crc !== checksumOf(this.heap.bytes.subarray(body.start, body.end)))
        throw damaged('a page does not match its checksum');
      if (header.type !== PageType.INDEX) return this.unpack(header, body, format);
    }
  }

  private unpack(
    header: PageHeader,
    body: Span,
    { stored, optional: hasLevels, nesting }: ColumnFormat,
  ): Page {
    const valueWidth = stored.width;
    const { type, uncompressed_page_size: size } = header;
    const { dictionary_page_header: dictionary, data_page_header: v1, data_page_header_v2: v2 } = header;
    const details = type === PageType.DICTIONARY ? dictionary : type === PageType.DATA ? v1 : v2;
    if (!details || !isCount(details.num_values, Infinity)) throw damaged('a page header is incomplete');
    const { num_values: count, encoding } = details;
    if (details === dictionary) {
      return {
        kind: 'dictionary',
        count,
        encoding,
        values: this.expand(body, size, this.dictionaryPage, valueWidth),
      };
    }
    const expand = (part: Span, expandedSize: number): Span =>
      this.chunk.codec === Codec.UNCOMPRESSED
        ? part
        : this.expand(part, expandedSize, this.dataPage, isDictionaryEncoding(encoding) ? 0 : valueWidth);
    if (details === v2) {
      // The levels come first and are never compressed.
      const { repetition_levels_byte_length: skipped, definition_levels_byte_length: length } = v2;
      if (!isCount(skipped, size) || !isCount(length, Math.min(size, body.end - body.start) - skipped)) {
        throw damaged("a page's levels are longer than the page");
      }
      const levels = { start: body.start + skipped, end: body.start + skipped + length };
      const rest = { start: levels.end, end: body.end };
      const values = v2.is_compressed ? expand(rest, size - skipped - length) : rest;
      const repetitions = nesting?.repeated ? { start: body.start, end: levels.start } : undefined;
      return { kind: 'data', count, encoding, values, levels: hasLevels ? levels : undefined, repetitions };
    }
    const whole = expand(body, size);
    if (!hasLevels) return { kind: 'data', count, encoding, values: whole };
    const { repeated, defined } = nesting ?? { repeated: 0, defined: 1 };
    const rest = { ...whole };
    const repetitions = repeated
      ? this.takeLevels(rest, v1!.repetition_level_encoding, repeated, count, this.repackedRepetitions)
      : undefined;
    const levels = this.takeLevels(rest, v1!.definition_level_encoding, defined, count, this.repackedLevels);
    return { kind: 'data', count, encoding, values: rest, levels, repetitions };
  }

  /** Takes levels off the start of `rest`, as runs. */
  private takeLevels(
    rest: { start: number; end: number },
    encoding: number,
    greatest: number,
    count: number,
    spare: Region,
  ): Span {
    if (encoding === Encoding.RLE) {
      const levels = lengthPrefixed(this.heap, rest);
      rest.start = levels.end;
      return levels;
    }
    if (encoding !== Encoding.BIT_PACKED) throw damaged("a page's levels have an unknown encoding");
    const [from, width] = [rest.start, 32 - Math.clz32(greatest)];
    rest.start += Math.ceil((count * width) / 8);
    if (rest.start > rest.end) throw damaged("a page's levels are longer than the page");
    return repackAsRun(this.heap, from, count, width, spare);
  }

  private expand({ start, end }: Span, size: number, into: Region, valueWidth: number): Span {
    const { greatestRatio, expand } = decompressorFor(this.chunk.codec);
    if (size > (end - start) * greatestRatio) throw damaged('a page claims more bytes than it can hold');
    const to = into.reserve(size);
    if (size > 0 && expand(this.heap, start, end - start, to, size, valueWidth) !== size) {
      throw damaged('a page cannot be decompressed');
    }
    return { start: to, end: to + size };
  }

  /** A header's length shows only once it has been read, and statistics can make it long. */
  private readHeader(): PageHeader {
    if (this.buffered + this.unread === 0) throw damaged('a column has fewer values than there are rows');
    for (let wanted = USUAL_HEADER_LIMIT; ; wanted = this.buffered * 2) {
      this.fill(wanted);
      const reader = new CompactReader(this.heap.bytes, this.position, this.position + this.buffered);
      try {
        const header = readPageHeader(reader);
        this.consume(reader.position - this.position);
        return header;
      } catch (error) {
        if (!(error instanceof CutShort) || this.unread === 0) throw error;
      }
    }
  }

  /** Brings the next `length` bytes into the window, or all that the chunk has left. */
  private fill(length: number): void {
    const { heap, chunk, buffered, unread } = this;
    if (length <= buffered || unread === 0) return;
    const added = Math.min(unread, Math.max(length - buffered + USUAL_HEADER_LIMIT, SMALLEST_READ));
    const start = this.window.reserve(buffered + added);
    heap.copy(this.position, buffered, start);
    readRange(
      this.descriptor,
      chunk.start + chunk.length - unread,
      added,
      heap.bytes.subarray(start + buffered),
    );
    this.position = start;
    this.buffered += added;
    this.unread -= added;
  }

  private consume(length: number): void {
    this.position += length;
    this.buffered -= length;
  }
}

/** The earliest writers packed levels from the highest bit down. Runs pack them from the lowest bit up. */
function repackAsRun(heap: Heap, from: number, count: number, width: number, into: Region): Span {
  const groups = Math.ceil(count / 8);
  const start = into.reserve(LONGEST_RUN_HEADER + groups * width);
  const { bytes } = heap;
  let to = start;
  for (let header = groups * 2 + 1; header > 0; header >>>= 7)
    bytes[to++] = (header & 127) | (header > 127 ? 128 : 0);
  bytes.fill(0, to, to + groups * width);
  for (let bit = 0; bit < count * width; bit++) {
    const target = bit - 2 * (bit % width) + width - 1;
    bytes[to + (target >>> 3)] |= ((bytes[from + (bit >>> 3)] >> (7 - (bit & 7))) & 1) << (target & 7);
  }
  return { start, end: to + groups * width };
}

function isCount(value: number | null, limit: number): boolean {
  return value !== null && value >= 0 && value <= limit;
}

/** The bytes that the four-byte length at the start of `span` announces. */
export function lengthPrefixed(heap: Heap, span: Span): Span {
  const start = span.start + 4;
  const end = start + heap.view.getUint32(span.start, true);
  if (end > span.end) throw damaged('a part of a page is longer than the page');
  return { start, end };
}
