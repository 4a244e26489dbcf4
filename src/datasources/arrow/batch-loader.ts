/** Reads and decompresses the buffers of just the columns that a scan asks for. */
import { CompressionType, Vector, type Data, type DataType, type Dictionary } from 'apache-arrow';
import type { BufferRegion } from 'apache-arrow/ipc/metadata/message';
import { VectorLoader } from 'apache-arrow/visitor/vectorloader';
import { readRange } from '../../common/files.js';
import { decompressors } from '../compression/codecs.js';
import { damaged } from '../row-groups/damage.js';
import { Heap } from '../../columnar/wasm/heap.js';
import type { Outline, StoredBatch } from './outline.js';

const NOTHING = new Uint8Array(0);
const SIZE_BYTES = 8;
const STORED_AS_IT_IS = -1;

export function needsZstd({ batches }: Outline): boolean {
  return batches.some(({ header }) => header.compression?.type === CompressionType.ZSTD);
}

/** Loads the batches of one file, in order. */
export class BatchLoader {
  private readonly dictionaries = new Map<number, Vector>();
  /** The parts of each dictionary that are not in `dictionaries` yet. They are read when a column needs them. */
  private readonly unread = new Map<number, StoredBatch[]>();
  private passed = 0;

  constructor(private readonly outline: Outline) {}

  /** The arrays of the columns at `positions`, of the outline's batch `index`. */
  load(descriptor: number, index: number, positions: readonly number[]): Data[] {
    const { batches, schema } = this.outline;
    for (; this.passed < index; this.passed++) {
      const { dictionary } = batches[this.passed];
      if (!dictionary) continue;
      if (!dictionary.isDelta) this.dictionaries.delete(dictionary.id);
      const earlier = dictionary.isDelta ? (this.unread.get(dictionary.id) ?? []) : [];
      this.unread.set(dictionary.id, [...earlier, batches[this.passed]]);
    }
    const loader = this.loaderOf(descriptor, batches[index]);
    const arrays = schema.fields.map(({ type }, at) =>
      loader.column(type as DataType, positions.includes(at)),
    );
    return positions.map((at) => arrays[at]);
  }

  private loaderOf(descriptor: number, batch: StoredBatch): ColumnLoader {
    return new ColumnLoader(descriptor, batch, this.outline, ({ id, dictionary: type }) => {
      const parts = this.unread.get(id) ?? [];
      this.unread.delete(id);
      if (parts.length > 0) {
        const added = parts.map((part) => this.loaderOf(descriptor, part).column(type as DataType, true));
        this.dictionaries.set(id, new Vector([...(this.dictionaries.get(id)?.data ?? []), ...added]));
      }
      return this.dictionaries.get(id);
    });
  }
}

class ColumnLoader extends VectorLoader {
  private isWanted = false;

  constructor(
    private readonly descriptor: number,
    private readonly batch: StoredBatch,
    { schema }: Outline,
    private readonly dictionaryOf: (type: Dictionary) => Vector | undefined,
  ) {
    const { nodes, buffers, variadicBufferCounts } = batch.header;
    super(NOTHING, nodes, buffers, new Map(), schema.metadataVersion, variadicBufferCounts);
    if (variadicBufferCounts.some((count) => count > buffers.length)) throw damaged('a batch lacks buffers');
  }

  /** The next column, which has empty buffers unless it is wanted. */
  column(type: DataType, isWanted: boolean): Data {
    this.isWanted = isWanted;
    return this.visit(type);
  }

  protected override readDictionary<T extends Dictionary>(type: T): Vector<T['dictionary']> {
    // apache-arrow takes a missing dictionary for an empty one.
    return (this.isWanted ? this.dictionaryOf(type) : undefined)!;
  }

  protected override readData(
    _type: DataType,
    region: BufferRegion | undefined = this.nextBufferRange(),
  ): Uint8Array {
    const { header, bodyStart, bodyEnd } = this.batch;
    if (
      !region ||
      region.offset < 0 ||
      region.length < 0 ||
      bodyStart + region.offset + region.length > bodyEnd
    )
      throw damaged('a buffer lies outside its batch');
    if (!this.isWanted || region.length === 0) return NOTHING;
    const stored = readRange(this.descriptor, bodyStart + region.offset, region.length);
    return header.compression ? expanded(stored, header.compression.type) : stored;
  }
}

function expanded(stored: Uint8Array, codec: CompressionType): Uint8Array {
  const size = stored.length < SIZE_BYTES ? NaN : Number(new DataView(stored.buffer).getBigInt64(0, true));
  const bytes = stored.subarray(SIZE_BYTES);
  if (size === STORED_AS_IT_IS) return bytes;
  if (size === 0) return NOTHING;
  const { expand, greatestRatio } =
    codec === CompressionType.ZSTD ? decompressors.zstd : decompressors.lz4Frame;
  if (!(size > 0 && size <= bytes.length * greatestRatio))
    throw damaged('a compressed buffer has an impossible size');
  const heap = Heap.acquire();
  try {
    const [from, to] = [heap.allocate(bytes.length), heap.allocate(size)];
    heap.bytes.set(bytes, from);
    if (expand(heap, from, bytes.length, to, size, 1) !== size)
      throw damaged('a buffer cannot be decompressed');
    return heap.bytes.slice(to, to + size);
  } finally {
    heap.release();
  }
}
