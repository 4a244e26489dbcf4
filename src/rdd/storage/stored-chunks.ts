/** The form of a map task's output, and of a cached partition, which is the same with one partition. */
import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { internalError } from '../../common/errors.js';
import type { ShuffleSlice } from '../lineage.js';
import { PAGE_BYTES, PageWriter, ValueReader, ValueWriter, type Pages } from '../packing.js';
import { Block, BlockFile } from './block-file.js';
import { removeQuietly } from './local-folder.js';

/** Chunks by partition. The first lie in shared memory, where tasks read them in place, and the rest in a file. */
export interface StoredChunks {
  readonly pages: Pages;
  readonly path: string | undefined;
  /** Blocks of chunks, ordered by partition. Each is a Span or a BlockPlace, and then the fields below. */
  readonly blocks: Float64Array;
  /** Where each partition starts in `blocks`, and where the last one ends. */
  readonly starts: Int32Array;
  readonly memoryBytes: number;
  readonly diskBytes: number;
}

const field = { chunkCount: 3, bytes: 4, isOnDisk: 5, records: 6 } as const;
const BLOCK_FIELDS = 7;
/** Stands in for the objects around a chunk's typed arrays, whose size shows only when the block is closed. */
const CHUNK_OVERHEAD_BYTES = 128;

interface OpenBlock {
  readonly values: ValueWriter;
  readonly forDisk: Block | undefined;
  bytes: number;
  records: number;
}

export class ChunkWriter {
  private readonly pages = new PageWriter('large');
  private readonly blocks: number[][];
  private readonly open = new Map<number, OpenBlock>();
  private openBytes = 0;
  private file: BlockFile | undefined;

  constructor(
    partitionCount: number,
    private readonly memoryAllowance: number,
    private readonly path: string,
    private readonly isShared = false,
  ) {
    this.blocks = Array.from({ length: partitionCount }, (): number[] => []);
  }

  /** Writes all to a file for other hosts. Its name is new even if another run of the task is writing too. */
  static shared(partitionCount: number, folder: string): ChunkWriter {
    return new ChunkWriter(partitionCount, 0, `${folder}/${randomUUID()}`, true);
  }

  /** Whether further chunks go to the file. */
  get isMemoryFull(): boolean {
    return this.pages.size >= this.memoryAllowance;
  }

  write(partition: number, chunk: unknown): void {
    const wasFull = this.isMemoryFull;
    const block = this.open.get(partition) ?? this.openBlock(partition);
    const target = block.forDisk ?? this.pages;
    const before = target.size;
    block.values.write(chunk);
    block.bytes += target.size - before;
    block.records += (chunk as { length?: number } | undefined)?.length ?? 1;
    this.openBytes += target.size - before + CHUNK_OVERHEAD_BYTES;
    // An open block keeps the originals of its chunks alive, so none stays open for longer than a page.
    if (this.openBytes >= PAGE_BYTES || wasFull !== this.isMemoryFull) this.closeBlocks();
  }

  finish(): StoredChunks {
    this.closeBlocks();
    const { blocks, pages, file } = this;
    file?.close();
    const starts = new Int32Array(blocks.length + 1);
    blocks.forEach((fields, partition) => (starts[partition + 1] = starts[partition] + fields.length));
    return {
      pages: pages.finish(),
      path: file?.path,
      blocks: new Float64Array(blocks.flat()),
      starts,
      memoryBytes: pages.size,
      diskBytes: file?.size ?? 0,
    };
  }

  /** Removes the file, also of what has been finished. */
  discard(): void {
    this.file?.close();
    if (this.file) removeQuietly(this.path);
  }

  private openBlock(partition: number): OpenBlock {
    if (!Number.isInteger(partition) || partition < 0 || partition >= this.blocks.length) {
      throw internalError(`A chunk was routed to partition ${partition} of ${this.blocks.length}.`);
    }
    const forDisk = this.isMemoryFull ? new Block() : undefined;
    const block = { values: forDisk?.values ?? new ValueWriter(this.pages), forDisk, bytes: 0, records: 0 };
    this.open.set(partition, block);
    return block;
  }

  private openFile(): BlockFile {
    return (this.file ??= this.isShared ? BlockFile.createShared(this.path) : BlockFile.create(this.path));
  }

  private closeBlocks(): void {
    for (const [partition, { values, forDisk, bytes, records }] of this.open) {
      const place = forDisk ? this.openFile().append(forDisk) : values.finish();
      this.blocks[partition].push(...place, values.count, bytes + place[2], forDisk ? 1 : 0, records);
    }
    this.open.clear();
    this.openBytes = 0;
  }
}

/** `count` is told the size of each block that is read. */
export function* readChunks(
  { pages, path, blocks, starts }: StoredChunks,
  partition: number,
  count?: (bytes: number) => void,
): Generator<unknown, void, void> {
  let file: BlockFile | undefined;
  try {
    for (let at = starts[partition]; at < starts[partition + 1]; at += BLOCK_FIELDS) {
      const place = [blocks[at], blocks[at + 1], blocks[at + 2]] as const;
      const reader = blocks[at + field.isOnDisk]
        ? (file ??= BlockFile.open(path!)).read(place)
        : new ValueReader(pages, place);
      count?.(blocks[at + field.bytes]);
      for (let left = blocks[at + field.chunkCount]; left > 0; left--) yield reader.readValue();
    }
  } finally {
    file?.close();
  }
}

export function* readSlice(
  mapOutputs: readonly StoredChunks[],
  { partitions: [from, to], maps }: ShuffleSlice,
  count?: (bytes: number) => void,
): Generator<unknown, void, void> {
  const outputs = maps ? mapOutputs.slice(...maps) : mapOutputs;
  for (let partition = from; partition < to; partition++) {
    for (const output of outputs) yield* readChunks(output, partition, count);
  }
}

/** The same chunks for the partitions from `from` up to `to`, which are numbered from 0, and no others. */
export function narrowed(stored: StoredChunks, from: number, to: number): StoredChunks {
  const { blocks, starts } = stored;
  return {
    ...stored,
    blocks: blocks.subarray(starts[from], starts[to]),
    starts: starts.slice(from, to + 1).map((start) => start - starts[from]),
  };
}

/** A chunk has as many records as its `length` says, or else one. */
export interface StoredSize {
  readonly records: number;
  readonly bytes: number;
}

export function sizeOfSlice(
  mapOutputs: readonly StoredChunks[],
  { partitions: [from, to], maps }: ShuffleSlice,
): StoredSize {
  const size = { records: 0, bytes: 0 };
  for (const { blocks, starts } of maps ? mapOutputs.slice(...maps) : mapOutputs) {
    for (let at = starts[from]; at < starts[to]; at += BLOCK_FIELDS) {
      size.records += blocks[at + field.records];
      size.bytes += blocks[at + field.bytes];
    }
  }
  return size;
}

/** A copy of a single partition, all of it in a file. */
export function copyToDisk(stored: StoredChunks, path: string): StoredChunks {
  const writer = new ChunkWriter(1, 0, path);
  try {
    for (const chunk of readChunks(stored, 0)) writer.write(0, chunk);
    return writer.finish();
  } catch (error) {
    writer.discard();
    throw error;
  }
}

/** Whether its file is the one that a task could not read, or is not whole either. Files are seldom lost alone. */
export function isLost({ path, diskBytes }: StoredChunks, lostPath: string): boolean {
  if (path === undefined) return false;
  try {
    return path === lostPath || statSync(path).size !== diskBytes;
  } catch {
    return true;
  }
}

export function removeFileOf(stored: StoredChunks | undefined): void {
  if (stored?.path) removeQuietly(stored.path);
}
