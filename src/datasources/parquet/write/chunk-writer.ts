/** Turns the values of one leaf into the pages of its column chunks. */
import { rowRange } from '../../../columnar/batch-builder.js';
import type { OutputFile } from '../../output-file.js';
import { Encoding, PageType, thriftBytes } from '../metadata/thrift.js';
import { PageBuffer } from './buffer.js';
import type { Compressor } from './compression.js';
import { createDictionary, type Dictionary } from './dictionary.js';
import { plainEncoder, type PlainEncoder } from './plain.js';
import { appendRuns, bitWidthOf, Levels } from './runs.js';
import type { Leaf } from './schema.js';
import type { ShreddedLeaf } from './shred.js';

/** A page or a dictionary ends with the batch that takes it to one of these. */
export interface PageLimits {
  readonly pageEntries: number;
  readonly pageBytes: number;
  readonly dictionaryBytes: number;
}

/** The finished pages of a chunk. */
class Pages {
  readonly parts: Uint8Array[] = [];
  dictionaryBytes = 0;
  coded = 0;
  plain = 0;
  entries = 0;
  values = 0;
  bytes = 0;
  uncompressedBytes = 0;
}

export class ChunkWriter {
  private pages = new Pages();
  /** While there is one, the open page has `codes` and no `plain` values. */
  private dictionary: Dictionary | undefined;
  private readonly codes = new PageBuffer();
  private readonly plain: PlainEncoder;
  private readonly repetitions: Levels;
  private readonly definitions: Levels;
  private openEntries = 0;

  /** `scratch` is where pages are put together, and may be shared. */
  constructor(
    private readonly leaf: Leaf,
    private readonly compressor: Compressor,
    private readonly limits: PageLimits,
    private readonly scratch: PageBuffer,
  ) {
    this.dictionary = createDictionary(leaf.dataType);
    this.plain = plainEncoder(leaf.dataType);
    this.repetitions = new Levels(leaf.maxRepetition);
    this.definitions = new Levels(leaf.maxDefinition);
  }

  /** The memory that the chunk holds. */
  get bytes(): number {
    const open = this.codes.length + this.plain.bytes + this.repetitions.bytes + this.definitions.bytes;
    return this.pages.bytes + open + (this.dictionary?.bytes ?? 0);
  }

  add({ column, rows, entries, repetitions, definitions }: ShreddedLeaf): void {
    const { dictionary, limits } = this;
    this.repetitions.add(entries, repetitions);
    this.definitions.add(entries, definitions);
    this.openEntries += entries;
    this.pages.values += rows.length;
    if (!dictionary) this.plain.add(column, rows);
    else {
      dictionary.encode(column, rows, this.codes.appendWords(rows.length));
      const isFull = dictionary.bytes > limits.dictionaryBytes;
      const isHopeless = dictionary.size * dictionary.leastUses > limits.pageEntries;
      if ((isFull || isHopeless) && this.failsTrial()) this.spellOutCodes();
      else if (isFull) {
        this.endPage();
        this.endDictionary();
      }
    }
    if (this.openEntries >= limits.pageEntries || this.plain.bytes >= limits.pageBytes) this.endPage();
  }

  /** Appends the chunk to the file, gives its metadata and starts the next chunk. */
  moveTo(file: OutputFile): { readonly total_uncompressed_size: number } {
    this.endPage();
    this.endDictionary();
    const { pages, leaf } = this;
    const start = file.size;
    file.append(Buffer.concat(pages.parts));
    const bounds = this.plain.takeBounds();
    const encoding_stats = [
      { page_type: PageType.DICTIONARY, encoding: Encoding.PLAIN, count: Math.min(1, pages.coded) },
      { page_type: PageType.DATA, encoding: Encoding.RLE_DICTIONARY, count: pages.coded },
      { page_type: PageType.DATA, encoding: Encoding.PLAIN, count: pages.plain },
    ].filter(({ count }) => count > 0);
    const metadata = {
      type: leaf.physical,
      encodings: [...new Set(encoding_stats.map(({ encoding }) => encoding)), Encoding.RLE],
      path_in_schema: leaf.path,
      codec: this.compressor.codec,
      num_values: pages.entries,
      total_uncompressed_size: pages.uncompressedBytes,
      total_compressed_size: pages.bytes,
      data_page_offset: start + pages.dictionaryBytes,
      dictionary_page_offset: pages.coded > 0 ? start : null,
      statistics: {
        null_count: pages.entries - pages.values,
        ...(bounds && { min_value: Buffer.from(bounds.min), max_value: Buffer.from(bounds.max) }),
      },
      encoding_stats,
    };
    this.pages = new Pages();
    this.dictionary = createDictionary(leaf.dataType);
    return metadata;
  }

  /** A chunk's first page is its dictionary's trial. Going by bytes bounds what a failed one spells out. */
  private failsTrial(): boolean {
    const { dictionary } = this;
    return (
      dictionary !== undefined &&
      this.pages.coded === 0 &&
      dictionary.bytes * dictionary.leastUses > dictionary.plainBytes
    );
  }

  /** Makes the open page and the rest of the chunk plain. */
  private spellOutCodes(): void {
    this.plain.add(this.dictionary!.finish(), this.codes.takeWords());
    this.dictionary = undefined;
  }

  private endPage(): void {
    if (this.openEntries === 0) return;
    // Readers expect coded pages to come first, so a chunk that opens with a page of nulls stays plain.
    if (this.dictionary?.size === 0 || this.failsTrial()) this.spellOutCodes();
    const { scratch, dictionary, pages } = this;
    this.repetitions.moveTo(scratch);
    this.definitions.moveTo(scratch);
    if (dictionary) {
      const width = bitWidthOf(dictionary.size - 1);
      scratch.append(Uint8Array.of(width));
      appendRuns(this.codes.takeWords(), width, scratch);
    } else scratch.append(this.plain.take());
    const data_page_header = {
      num_values: this.openEntries,
      encoding: dictionary ? Encoding.RLE_DICTIONARY : Encoding.PLAIN,
      definition_level_encoding: Encoding.RLE,
      repetition_level_encoding: Encoding.RLE,
    };
    pages.parts.push(...this.page(scratch.take(), { type: PageType.DATA, data_page_header }));
    pages[dictionary ? 'coded' : 'plain']++;
    pages.entries += this.openEntries;
    this.openEntries = 0;
  }

  /** Encoding the entries also brings them into the chunk's bounds, so coded rows need no comparing. */
  private endDictionary(): void {
    if (!this.dictionary) return;
    const entries = this.dictionary.finish();
    this.dictionary = undefined;
    this.plain.add(entries, rowRange(0, entries.length));
    const dictionary_page_header = { num_values: entries.length, encoding: Encoding.PLAIN };
    const [header, body] = this.page(this.plain.take(), {
      type: PageType.DICTIONARY,
      dictionary_page_header,
    });
    this.pages.parts.unshift(header, body);
    this.pages.dictionaryBytes = header.length + body.length;
  }

  private page(body: Uint8Array, fields: object): [header: Uint8Array, compressed: Uint8Array] {
    const compressed = this.compressor.compress(body);
    const sizes = { uncompressed_page_size: body.length, compressed_page_size: compressed.length };
    const header = thriftBytes('PageHeader', { ...fields, ...sizes });
    this.pages.bytes += header.length + compressed.length;
    this.pages.uncompressedBytes += header.length + body.length;
    return [header, compressed];
  }
}
